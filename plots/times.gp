# Seconds against M. Columns: solver, alpha, points, measured, published.
width = 9; height = 4.6
load ARG0[1:strlen(ARG0) - strlen("times.gp")]."style.gp"

solvers = "gmres cnas ge"
labels = "'GMRES, real' 'CNAS, real, ω of Table 8' 'GE (ours on all cores)'"
seconds(source, s, alpha) = \
    strcol("solver") eq word(solvers, s) && strcol("alpha") eq alpha ? column(source) : NaN
set xlabel "grid points M"
set ylabel "seconds"
set logscale x 2
set logscale y
set format y powers
set xtics 100, 2
set xrange [reduced ? 100 : 1900 : 30000]
# Plain GMRES has a time at the smallest size for every α.
first(source) = reduced && source eq "measured" ? 200 : 3200
set yrange [reduced ? 1e-5 : 1e-4 : 1e5]
if (reduced) { set xtics 200, 4 }
set key at screen 0.5, screen 0.99 center top vertical maxrows 1 width 2
set multiplot layout 1, 2 margins 0.09, 0.97, 0.15, 0.85 spacing 0.08
do for [source in "measured published"] {
    set title source offset 0, -0.5
    plot for [s = 1:3] for [alpha in "1.1 1.3 1.5 1.7 1.9"] \
        data using "points":(seconds(source, s, alpha)) with linespoints linestyle s \
        title alpha eq "1.1" ? word(labels, s) : "", \
        data using "points":(strcol("solver") eq "gmres" && column("points") == first(source) \
            ? column(source) : NaN):("α = ".strcol("alpha")) \
            with labels right offset -0.8, 0 font ",7" textcolor rgb "#0072b2"
    unset key
    unset ylabel
}
unset multiplot
