# Errors against h or tau, from the table of fnls converge. halves_h, halves_tau: what was refined.
width = 6; height = 4.2
load ARG0[1:strlen(ARG0) - strlen("converge.gp")]."style.gp"

if (!exists("halves_h")) { halves_h = 1; halves_tau = 1 }
step = halves_h ? "h" : "tau"
stats data using step:"error_l2" nooutput
set xlabel !halves_h ? "time step τ" : halves_tau ? "spacing h, with τ in proportion" : "spacing h"
set ylabel "error"
set logscale xy
set format y powers
set xrange [STATS_min_x / 1.3:STATS_max_x * 1.3]
set xtics (sprintf("%.3g", STATS_max_x) STATS_max_x)
do for [k = 1:STATS_records - 1] { set xtics add (sprintf("%.3g", STATS_max_x / 2**k) STATS_max_x / 2**k) }
set key inside left top
plot data using step:"error_max" with linespoints linestyle 1 title "largest", \
     data using step:"error_l2" with linespoints linestyle 2 title "L2", \
     [STATS_min_x:STATS_max_x] STATS_min_y / 3 * (x / STATS_min_x)**2 linestyle 9 title "order 2"
