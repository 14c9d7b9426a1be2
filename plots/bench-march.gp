# Milliseconds for one step of the march: a bar for each contender, with its quartiles and bare FFTs.
height = 4.2
load ARG0[1:strlen(ARG0) - strlen("bench-march.gp")]."bench-style.gp"

ms(heading) = 1e3 * column(heading)
set xlabel "milliseconds for one time step"
set xrange [0:*]
set yrange [8.6:-0.6]
set offsets 0, graph 0.12, 0, 0
set ytics scale 0
unset grid
set key inside right top
set style fill solid noborder
plot data using (0):0:(0):(ms("seconds")):($0 - 0.32):($0 + 0.32):ytic(1) with boxxyerror \
         linecolor rgb "#56b4e9" title "median", \
     data using (0):0:(0):(ms("fft_seconds")):($0 - 0.32):($0 + 0.32) with boxxyerror \
         linecolor rgb "#00456e" title "of which bare FFTs", \
     data using (ms("seconds")):0:(ms("quartile_1")):(ms("quartile_3")) with xerrorbars \
         linecolor rgb "black" pointtype 0 title "quartiles", \
     data using (ms("quartile_3")):0:(sprintf("%.3g", ms("seconds"))) with labels left offset 0.7, 0
