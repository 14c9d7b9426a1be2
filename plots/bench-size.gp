# Seconds of one solve, and of its set-up, against M.
width = 10; height = 4.8
load ARG0[1:strlen(ARG0) - strlen("bench-size.gp")]."bench-style.gp"

everyone = rivals." ".others
set style line 9 linecolor rgb "#882255" linewidth 1.6 pointtype 12 dashtype (4, 4)
set style line 10 linecolor rgb "#332288" linewidth 1.6 pointtype 5 dashtype (14, 4)
set style line 11 linecolor rgb "#999933" linewidth 1.6 pointtype 3 dashtype (2, 3)
set style line 12 linecolor rgb "#a0a0a0" linewidth 2.5 dashtype solid
set logscale x 2
set logscale y
set format x "2^%L"
set format y powers
set xtics 1, reduced ? 2 : 4
set xlabel "grid points M"
set ylabel "seconds"
set yrange [1e-6:reduced ? 1e-1 : 1e2]
set key at screen 0.995, screen 0.9 right top
set multiplot layout 1, 2 margins 0.08, 0.78, 0.14, 0.92 spacing 0.07
set title "solve" offset 0, -0.5
plot for [k = 1:words(everyone)] data using "points":(of(word(everyone, k), "seconds")) \
         with linespoints linestyle k title word(everyone, k), \
     data using "points":(of("fast", "fft_seconds")) with lines linestyle 12 title "FFTs of fast"
unset key
unset ylabel
set title "set-up"
plot for [k = 1:words(everyone)] data using "points":(of(word(everyone, k), "setup_seconds")) \
         with linespoints linestyle k
unset multiplot
