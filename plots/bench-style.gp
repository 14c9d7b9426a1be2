# What the benchmark's figures share. Their data have a row for each contender and case.
load ARG0[1:strlen(ARG0) - strlen("bench-style.gp")]."style.gp"

rivals = '"fast" "tau" "cnas" "fast in SciPy" "cnas in SciPy" "cnas in Octave"'
others = '"nass" "nass-iteration" "gmres" "ge" "minres"'
of(who, heading) = strcol("contender") eq who ? column(heading) : NaN
