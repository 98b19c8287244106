//! The suffix-array ratios as an SVG bar chart: a line for each text, a bar for each size.

use super::arrays::Row;

const LEFT: f64 = 170.0;
const PLOT: f64 = 480.0;
const TOP: usize = 70;
const BAR: usize = 8;
const SIZES: [(usize, &str, &str); 3] = [
    (100_000, "up to 100,000 bytes", "#7fb8e0"),
    (1_000_000, "up to 1,000,000", "#1f6fb2"),
    (usize::MAX, "more", "#0b2f52"),
];

pub fn svg(rows: &[Row]) -> String {
    let axis_end = rows.iter().map(|row| row.to_best).fold(1.1, f64::max);
    let x = |ratio: f64| (LEFT + PLOT * ratio / axis_end).round();
    let (mut bars, mut y) = (String::new(), TOP);
    for same_text in rows.chunk_by(|a, b| a.text.name == b.text.name) {
        let name = same_text[0].text.name.replace('&', "&amp;").replace('<', "&lt;");
        bars += &text(LEFT - 8.0, y + same_text.len() * BAR / 2 + 4, "text-anchor='end'", &name);
        for row in same_text {
            let colour = SIZES[SIZES.partition_point(|size| size.0 < row.text.bytes.len())].2;
            bars += &rectangle(LEFT, y, x(row.to_best) - LEFT, colour);
            bars += &text(
                x(row.to_best) + 4.0,
                y + BAR - 1,
                "font-size='8'",
                &format!("{:.2}", row.to_best),
            );
            y += BAR;
        }
        y += BAR;
    }

    let mut frame = text(
        12.0,
        22,
        "font-size='15' font-weight='bold'",
        "Time to build a suffix array, over the best rival's (shorter is faster)",
    );
    for (index, (_, label, colour)) in SIZES.iter().enumerate() {
        let left = LEFT + 160.0 * index as f64;
        frame += &(rectangle(left, 36, 14.0, colour) + &text(left + 20.0, 44, "", label));
    }
    for tick in (0..).map(|quarter| f64::from(quarter) / 4.0).take_while(|&tick| tick <= axis_end) {
        let (colour, label) =
            if tick == 1.0 { ("#c0392b", "best rival".into()) } else { ("#ddd", tick.to_string()) };
        frame += &format!("<path d='M{} {}V{y}' stroke='{colour}'/>\n", x(tick), TOP - 4);
        frame += &text(x(tick), TOP - 8, "text-anchor='middle'", &label);
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='690' height='{}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{frame}{bars}</svg>\n",
        y + BAR
    )
}

fn text(x: f64, y: usize, attributes: &str, content: &str) -> String {
    format!("<text x='{x}' y='{y}' {attributes}>{content}</text>\n")
}

fn rectangle(x: f64, y: usize, width: f64, colour: &str) -> String {
    format!("<rect x='{x}' y='{y}' width='{width}' height='{}' fill='{colour}'/>\n", BAR - 1)
}
