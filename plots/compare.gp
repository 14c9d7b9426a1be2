# The steps and times of compared methods, as bars. The data have the columns method, iterations and
# solve_seconds. Variables: methods, the number of rows; longest, the characters of the longest
# name; interpreted.
if (!exists("methods")) { methods = 8 }
width = 9
height = 1.3 + 0.3 * methods
load ARG0[1:strlen(ARG0) - strlen("compare.gp")]."style.gp"

stats data using (valid(2) ? $2 : 0) name "A" nooutput
stats data using (valid(3) ? 1e3 * $3 : 1e9):(valid(3) ? 1e3 * $3 : 0) name "T" nooutput
longest = exists("longest") && longest < 55 ? longest : 55

set multiplot layout 1, 2 margins screen 0.03 + 0.0087 * longest, 0.97, 0.7 / height, 1 - 0.2 / height \
    spacing screen 0.04
unset key
set grid xtics noytics
set style fill solid 0.85 noborder
set yrange [methods - 0.4:-0.6]
set ytics scale 0

set xlabel "steps"
set xrange [0:A_max > 0 ? 1.2 * A_max : 1]
plot data using (0):0:ytic(1) with dots linecolor rgb "white", \
     data using 2:0:(0):2:($0 - 0.33):($0 + 0.33) with boxxyerror linetype 1 dashtype solid, \
     data using 2:0:(sprintf("%.0f", $2)) with labels left offset 0.4, 0

unset ytics
set xlabel "ms for a solve".(exists("interpreted") && interpreted ? " (* includes an interpreter)" : "")
set logscale x
set format x "%g"
least = T_max_y > 0 ? 10**floor(log10(T_min_x / 1.5)) : 1
set xrange [least:T_max_y > 0 ? T_max_y * (T_max_y / least)**0.25 : 10]
plot data using (least):0 with dots linecolor rgb "white", \
     data using (1e3 * $3):0:(least):(1e3 * $3):($0 - 0.33):($0 + 0.33) with boxxyerror linetype 2 dashtype solid, \
     data using (1e3 * $3):0:(sprintf($3 < 1 ? "%.3g" : "%.0f", 1e3 * $3)) with labels left offset 0.4, 0
unset multiplot
