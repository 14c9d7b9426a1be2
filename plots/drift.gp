# Relative energy drift against time, one panel for each run: rounding noise drawn together would
# hide itself. Columns: t, then one for each run, headed by its title.
width = 7; height = 5
load ARG0[1:strlen(ARG0) - strlen("drift.gp")]."style.gp"

stats data using 1 nooutput
runs = STATS_columns - 1
top = 1e-16
do for [run = 1:runs] {
    stats data using run + 1 nooutput
    top = STATS_max > top ? STATS_max : top
}
decade = 10.0**floor(log10(top))
spacing = decade * (top > 5 * decade ? 5 : top > 2 * decade ? 2 : 1)

set multiplot layout runs, 1 margins 0.14, 0.78, 0.11, 0.97 spacing 0, 0.04
set label 1 "relative drift of the energy" at screen 0.02, screen 0.54 center rotate by 90
set yrange [0:spacing * ceil(top / spacing)]
set ytics spacing
set format y "%g"
set format x ""
set key at graph 1, graph 0.5 left center samplen 1.5
do for [run = 1:runs] {
    if (run == runs) { set format x "%g"; set xlabel "t" }
    plot data using 1:run + 1 with lines linestyle run linewidth 1 dashtype solid \
        title columnhead(run + 1)
    unset label
}
unset multiplot
