# The figure of a sweep. The first column of the data is the setting along the axis, and each
# further column is a curve. By hand:
#
#     gnuplot -e "x_label='alpha'; drawn=3" path/to/plots/sweep.gp
#
# Variables: x_label, y_label; drawn, of so many curves; title1, title2, ...; log_x, log_y;
# named (the first column holds names), with tic0, tic1, ... to stand for them and joined to draw
# lines all the same; remark; nothing (no case converged).
width = 9
load ARG0[1:strlen(ARG0) - strlen("sweep.gp")]."style.gp"

given(variable, fallback) = exists(variable) ? value(variable) : fallback
drawn = given("drawn", 1)
curves = given("curves", drawn)
set xlabel given("x_label", "")
y_label = given("y_label", "iterations")
set ylabel y_label eq "solve_seconds" ? "seconds, without set-up" : y_label
if (exists("tic0")) {
    unset xlabel
    set bmargin 4.5
}
remark = given("remark", "")
if (curves > drawn) { remark = sprintf("The first %d of %d curves   ", drawn, curves).remark }
set title remark
if (given("title1", "") eq "" && curves == 1) { unset key }

if (given("nothing", 0)) {
    set title "No case converged"
    unset tics
    plot [0:1] [0:1] -1 notitle
    exit
}

# The ranges come from the data, so that a flat curve or a gap at an end is drawn as it is.
named = given("named", 0)
stats data using (column(named ? 0 : 1)) name "X" nooutput
top = 0
do for [curve = 1:drawn] {
    stats data using (valid(curve + 1) ? column(curve + 1) : 0) name "Y" nooutput
    top = Y_max > top ? Y_max : top
}
if (given("log_y", 0)) {
    set logscale y
    set format y "%g"
} else {
    set yrange [0:top > 0 ? 1.08 * top : 1]
    if (y_label eq "iterations" && top < 10) { set ytics 1 }
}
if (given("log_x", 0)) {
    set logscale x
    set xrange [X_min / 1.1:X_max * 1.1]
} else {
    margin = named ? 0.5 : 0.03 * (X_max - X_min)
    set xrange [X_min - margin:X_max + margin]
}

# Past the eight styles, the markers go on changing.
marker(curve) = int(word("7 4 9 2 13 10 6 1 8 12 3 5 11 14 15 7", (curve - 1) % 16 + 1))
if (named) {
    if (given("joined", 0)) { set style data linespoints } else { set style data points }
    plot for [curve = 1:drawn] data using 0:(column(curve + 1)):xtic(given("tic".int($0), strcol(1))) \
        linetype curve pointtype marker(curve) title given("title".curve, "column ".(curve + 1))
} else { if (X_records <= 10) {
    plot for [curve = 1:drawn] data using 1:(column(curve + 1)):xtic(1) \
        with linespoints linetype curve pointtype marker(curve) title given("title".curve, "column ".(curve + 1))
} else {
    plot for [curve = 1:drawn] data using 1:(column(curve + 1)) \
        with linespoints linetype curve pointtype marker(curve) title given("title".curve, "column ".(curve + 1))
} }
