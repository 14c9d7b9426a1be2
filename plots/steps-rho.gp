# Figure 12. Columns: rho, then the steps of each solver and alpha, as in "cnas 1.5".
width = 9; height = 3.8
load ARG0[1:strlen(ARG0) - strlen("steps-rho.gp")]."style.gp"

solvers = "gmres cnas nass"
labels = "'GMRES, real' 'CNAS, real, best ω' 'NASS, real, best ω'"
stats data using 1:8 nooutput
set xlabel "ρ"
set ylabel "steps"
set logscale x 2
set logscale y
set xrange [0.8:80]
set yrange [1:(STATS_max_y > 900 ? 10000 : 1000)]
set key at screen 0.5, screen 0.99 center top vertical maxrows 1 width 2
set multiplot layout 1, 3 margins 0.09, 0.98, 0.18, 0.82 spacing 0.07
do for [alpha in "1.1 1.5 1.9"] {
    set title "α = ".alpha offset 0, -0.5
    plot for [s = 1:3] data using 1:(column(word(solvers, s)." ".alpha)) with linespoints \
        linestyle s title word(labels, s)
    unset key
    unset ylabel
}
unset multiplot
