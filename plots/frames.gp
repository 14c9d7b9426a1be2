# The moduli of a march at chosen times: side by side in a picture, or one after another in a GIF.
#
# The file `pixels` holds 32-bit floats: for each of the `times`, each component and each of the
# `views`, an image by rows. For view 1, `across1` and `up1` give an axis as its name, its pixels, the
# centre of the first and their width; `place1` says where a slice lies. `peaks` has the largest value
# at each time.

axis(which, view, item) = word(value(which.view), item)
count(which, view) = int(axis(which, view, 2))
start(which, view) = axis(which, view, 3) + 0.
pitch(which, view) = axis(which, view, 4) + 0.
extent(which, view) = count(which, view) * pitch(which, view)
bytes_before(view) = view <= 1 ? 0 : \
    bytes_before(view - 1) + 4 * count("across", view - 1) * count("up", view - 1)

frames = words(times)
panels = components * views
moving = format eq "gif"
curves = count("up", 1) == 1
shown = moving ? 1 : frames
columns = moving ? (views > 1 ? views : components) : panels == 1 && frames > 3 ? (frames + 1) / 2 : frames
rows = (shown * panels + columns - 1) / columns

# In inches. A plane keeps its proportions, unless it is a narrow strip.
ratio(view) = extent("up", view) / extent("across", view)
true_to_scale(view) = ratio(view) > 0.2 && ratio(view) < 5
panel_width = curves ? 4.4 : moving && panels == 1 ? 3.4 : 2.3
panel_height = curves ? 2.6 : \
    panel_width * (views == 1 && true_to_scale(1) && ratio(1) < 1 ? ratio(1) : 1)
width = columns * (panel_width + 0.65) + (curves ? 0.3 : 0.95)
height = rows * (panel_height + 0.95)
load ARG0[1:strlen(ARG0) - strlen("frames.gp")]."style.gp"

unset grid
unset key
peak(frame) = word(peaks, frame) + 0. > 0 ? word(peaks, frame) + 0. : 1
top = peak(1)
least = top
do for [frame = 1:frames] {
    top = peak(frame) > top ? peak(frame) : top
    least = peak(frame) < least ? peak(frame) : least
}
# One scale for all times, unless that would leave some of them dark, as before a collapse.
apart = !curves && top > 5 * least
if (apart) { set cbtics ("0" 0, "peak" 1) }
set cbrange [0:apart ? 1 : top]
set palette maxcolors 200
set title offset 0, -0.6
set xlabel offset 0, 0.5
set ylabel offset 1, 0 norotate

do for [page = 1:frames / shown] {
    set multiplot
    set colorbox user origin 1 - 0.8 / width, 0.6 / height size 0.15 / width, 1 - 0.95 / height
    do for [cell = 0:shown * panels - 1] {
        frame = moving ? page : cell % frames + 1
        panel = moving ? cell : cell / frames
        view = panel % views + 1
        left = (cell % columns) * (panel_width + 0.65) + 0.65
        bottom = height - (cell / columns + 1) * (panel_height + 0.95) + 0.6
        shrink = curves || !true_to_scale(view) ? 1 : ratio(view) * panel_width / panel_height
        set lmargin at screen left / width
        set rmargin at screen (left + panel_width / (shrink > 1 ? shrink : 1)) / width
        set bmargin at screen bottom / height
        set tmargin at screen (bottom + panel_height * (shrink < 1 ? shrink : 1)) / height
        set title "|".word("u v", panel / views + 1)."|".value("place".view).", t = ".word(times, frame).\
            (apart ? sprintf(", peak %.3g", peak(frame)) : "")
        set xlabel axis("across", view, 1)
        x0 = start("across", view)
        dx = pitch("across", view)
        set xrange [x0 - dx / 2:x0 - dx / 2 + extent("across", view)]
        skip = ((frame - 1) * components + panel / views) * bytes_before(views + 1) + bytes_before(view)
        if (curves) {
            set yrange [0:1.05 * top]
            plot pixels binary array=(count("across", 1)) skip=skip format="%float32" \
                dx=dx origin=(x0, 0) with lines linetype panel + 1 dashtype solid
        } else {
            unit = apart ? peak(frame) : 1
            y0 = start("up", view)
            dy = pitch("up", view)
            set ylabel axis("up", view, 1)
            set yrange [y0 - dy / 2:y0 - dy / 2 + extent("up", view)]
            plot pixels binary array=(count("across", view), count("up", view)) skip=skip \
                format="%float32" dx=dx dy=dy origin=(x0, y0) using ($1 / unit) with image
            unset colorbox
        }
    }
    unset multiplot
}
