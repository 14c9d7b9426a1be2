# Steps against the mesh. Columns: dimensions, side, then the steps of each of nine preconditioners.
width = 10.5; height = 4.4
load ARG0[1:strlen(ARG0) - strlen("dimensions.gp")]."style.gp"

set xlabel "points a side"
set ylabel "steps"
set logscale x 2
set logscale y
set yrange [2:60]
set ytics (2, 5, 10, 20, 50)
set key at screen 0.5, screen 0.99 center top vertical maxrows 3 width 1
set multiplot layout 1, 3 margins 0.07, 0.98, 0.15, 0.74 spacing 0.06
do for [d = 1:3] {
    set autoscale x
    stats [*:*] [*:*] data using ($1 == d ? $2 : NaN) nooutput
    set xrange [STATS_min / 1.25:STATS_max * 1.25]
    set xtics STATS_min, 2
    set title sprintf("%dD", d) offset 0, -0.5
    # The curves are shifted sideways a little, so that equal counts stay visible.
    plot for [k = 1:9] data using ($1 == d ? $2 * 1.025**(k - 5) : NaN):k + 2 with linespoints \
        linetype k title columnheader(k + 2)
    unset key
    unset ylabel
}
unset multiplot
