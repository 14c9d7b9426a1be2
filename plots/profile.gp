# Performance profiles. The first column of the data is the factor, and each further column is the
# share of the cases that one method solves within it.
#
# Variables: curves; cost ("steps" or "time"); interpreted; and for each curve K: titleK, colourK
# (from 1), realK (dashed) and newcomerK (thick, on top, with the others paler).
if (!exists("curves")) { curves = 1 }
width = 9
height = curves > 22 ? 0.22 * curves + 0.6 : 5.4
load ARG0[1:strlen(ARG0) - strlen("profile.gp")]."style.gp"

given(variable, fallback) = exists(variable) ? value(variable) : fallback
set xlabel "factor of the least ".(given("cost", "cost") eq "steps" ? "number of steps" : given("cost", "cost"))
set ylabel "share of the cases solved within that factor"
if (given("interpreted", 0)) { set title "* includes an interpreter" }
if (curves == 0) {
    set title "No method takes steps"
    plot [0:1] [0:1] -1 notitle
    exit
}
stats data using 1 name "X" nooutput
set logscale x 2
set format x "%g"
set xrange [1:X_max]
set yrange [0:1.02]
set key spacing 1.1 samplen 4

newcomer(k) = given("newcomer".k, 0)
newcomers(last) = sum [k = 1:last] newcomer(k)
hues = "0x7f7f7f 0x8c564b 0x0072b2 0x999933 0xcc79a7 0x009e73 0x000000 0x56b4e9 0xe69f00 0x882255 0x332288 0x44aa99"
bright = "0xe4002b 0xff7f00 0x9400d3"
paler = newcomers(curves) > 0 ? 0x40000000 : 0
hue(k) = newcomer(k) ? int(word(bright, (given("colour".k, k) - 1) % 3 + 1)) \
                     : int(word(hues, (given("colour".k, k) - 1) % 12 + 1)) + paler
do for [k = 1:curves] {
    set style line 100 + k linecolor rgb hue(k) linewidth (newcomer(k) ? 4.5 : 1.8) dashtype solid
    if (given("real".k, 0)) { set style line 100 + k dashtype (5, 3) }
}
plot for [k = 1:curves] data using 1:(column(k + 1)) with steps linestyle 100 + k title given("title".k, "".k), \
     for [k = 1:curves] data using 1:(newcomer(k) ? column(k + 1) : NaN) with steps linestyle 100 + k notitle
