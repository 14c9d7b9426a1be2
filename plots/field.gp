# The modulus of each component over space and time, beside its error.
# Columns: x, t, u, error_u and, for two components, v, error_v. Optional variables: alpha,
# and reference, the words for what the error is taken against.
set datafile separator comma
stats (exists("data") ? data : name.".csv") skip 1 every ::0::0 using 1 nooutput
components = STATS_columns / 2 - 1

width = 8.4; height = 0.4 + 2.7 * components
load ARG0[1:strlen(ARG0) - strlen("field.gp")]."style.gp"

set multiplot layout components, 2 margins 0.07, 0.87, 0.6 / height, 1 - 0.35 / height \
    spacing 0.17, 0.85 / height
unset grid
set border 15
set autoscale xfix; set autoscale yfix
set cbrange [0:*]
set xlabel "x"; set ylabel "t" offset 1, 0
set title offset 0, -0.6
order = exists("alpha") ? sprintf(",  α = %g", alpha) : ""

# Columns go by number: gnuplot reads those several times faster than an expression.
do for [c = 1:components] {
    u = word("u v", c)
    set title "|".u."|".order
    set format cb "%.1f"
    plot data using 1:2:2 * c + 1 with image
    unset label 999

    set title "|".u." by CNAS − ".u." ".(exists("reference") ? reference : "by GE")."|"
    set format cb "%.1e"
    plot data using 1:2:2 * c + 2 with image
}
unset multiplot
