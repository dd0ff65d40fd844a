# gnuplot THIS_FILE > figure.pdf
set encoding utf8
set terminal pdfcairo noenhanced size 3.4in,2.5in font "Helvetica,10" fontscale 0.48 linewidth 0.8
set border 3
set tics nomirror out scale 0.5
set grid ytics linetype 1 linecolor rgb "#dddddd"
set key above Left reverse samplen 2
set errorbars 0.8
set pointintervalbox 0.001
set style fill solid 0.75 noborder
set offsets 0, 0, graph 0.05, 0
set yrange [0:*]
set xlabel "loss"
set ylabel "Rate (Mbit/s)"
$series0 << END
0 20 0
0.05 19 0
END
$series1 << END
0 20 0
0.05 19 0
END
plot $series0 using 1:2 with linespoints linewidth 1.5 dashtype 1 pointtype 6 pointsize 0.45 linecolor rgb "#0072b2" title "duration = 0.05s", \
  $series1 using 1:2 with linespoints linewidth 1.5 dashtype 2 pointtype 4 pointsize 0.45 linecolor rgb "#e69f00" title "duration = 3s"
