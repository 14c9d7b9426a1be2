# Residual histories. Columns: step, then the relative residual of each curve, headed by its title.
# Optional variable: tolerance.
width = 10.5; height = 4.2
load ARG0[1:strlen(ARG0) - strlen("histories.gp")]."style.gp"

if (!exists("tolerance")) { tolerance = 1e-6 }
stats data using 1 nooutput
curves = STATS_columns - 1
set xlabel "step"
set ylabel "relative residual"
set logscale y
set format y powers
set yrange [tolerance / 100:2]
set arrow 1 from graph 0, first tolerance to graph 1, first tolerance nohead linestyle 9
set key at screen 0.67, screen 0.95 left top
set multiplot layout 1, 2 margins 0.08, 0.65, 0.16, 0.95 spacing 0.07
plot [0:10] for [k = 1:curves] data using 1:k + 1 with linespoints linetype k \
    title columnheader(k + 1)
unset key
unset ylabel
plot [0:*] for [k = 1:curves] data using 1:k + 1 with lines linetype k
unset multiplot
