# The spectra of R and of the preconditioned matrices, one row for each of two sizes.
# Columns: points, matrix (R, NASS and CNAS in turn), re, im, drawn. A row stands for re ± i im; one
# with drawn = 0 would be hidden behind another marker. Optional variable: alpha.
width = 8.4; height = 5.8
load ARG0[1:strlen(ARG0) - strlen("spectra.gp")]."style.gp"

stats data using 1 name "M" nooutput
first(matrix) = (size == M_min ? 0 : 3 * M_min) + matrix * size
stats data every ::M_min::3 * M_min - 1 using 3:4 name "A" nooutput
stats data every ::3 * M_min + M_max using 3:4 name "B" nooutput
larger(a, b) = a > b ? a : b
ALL_min_x = -larger(-A_min_x, -B_min_x); ALL_max_x = larger(A_max_x, B_max_x)
reach = 1.1 * larger(larger(A_max_y, B_max_y), 0.6)
margin = 0.1 * (ALL_max_x - ALL_min_x)
points(matrix) = sprintf("for [sign = -1:1:2] data every ::%d::%d using 3:($5 == 1 ? sign * $4 : NaN) ", \
                         int(first(matrix)), int(first(matrix) + size - 1))

set multiplot layout 2, 3 margins 0.085, 0.98, 0.1, 0.88 spacing 0.085, 0.15
set xlabel "real part"
set ylabel "imaginary part" offset 1, 0
set title offset 0, -0.6
set key at screen 0.58, screen 0.985 center top vertical maxrows 1 samplen 1.5 width -4
window = "set object 1 rectangle from 1.3, -0.5 to 2, 0.5 back fillstyle empty " \
    ."border linecolor rgb '#808080' dashtype (8, 5)"
preconditioned(cnas, nass) = points(cnas)."with points linestyle 2 pointtype 6 pointsize 0.8 linewidth 0.8, " \
    .points(nass)."with points linestyle 1 pointsize 0.25"

do for [row = 1:2] {
    size = row == 1 ? M_min : M_max
    if (row == 1 && exists("alpha")) {
        set label 1 sprintf("α = %g", alpha) at screen 0.085, screen 0.965
    }
    set title sprintf("M = %d: R", size)
    set xrange [0:2]; set autoscale y; set xtics 0.5
    evaluate "plot ".points(0)."with points linestyle 4 pointtype 1 pointsize 0.5 linewidth 0.8, " \
        ."keyentry with points linestyle 4 pointtype 1 title 'R', " \
        ."keyentry with points linestyle 1 pointsize 0.5 title 'NASS', " \
        ."keyentry with points linestyle 2 pointtype 6 title 'CNAS', " \
        ."keyentry with lines linestyle 9 title 'published window'"
    unset key; unset label 1; unset label 999

    evaluate window
    set title "preconditioned, with outliers"
    set xrange [ALL_min_x - margin:(ALL_max_x > 2 ? ALL_max_x : 2) + margin]
    set yrange [-reach:reach]; spacing = ALL_max_x > 3 ? 1 : 0.5; set xtics spacing
    evaluate "plot ".preconditioned(2, 1)

    set title "the cluster"
    set xrange [1.2:2.1]; set yrange [-0.6:0.6]; set xtics 0.2
    evaluate "plot ".preconditioned(2, 1)
    unset object 1
}
unset multiplot
