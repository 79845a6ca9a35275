//! Draws the [`Graph`] of a headword's paths over a pivot language as an SVG document for print: a
//! column for each layer, a box for each word, and a curve for each step, as wide as its score.

use quick_xml::escape::escape;

use crate::methods::pivot::{Course, Graph, Layer};
use crate::text::{Lang, is_unspaced};

const ROW: f32 = 32.0;
const GAP: f32 = 80.0;
const MARGIN: f32 = 16.0;
const TOP: f32 = 56.0;
const CLOSED: &str = "#187a47";
const DEAD_END: &str = "#a8adb5";
const LEGEND: &str =
    "Width shows the score. Bold paths lead back; dashed ones exist only over the pivot.";

/// Room for a text, generously, as the reader's font is not known.
fn width(text: &str) -> f32 {
    text.chars().map(|c| if is_unspaced(c) { 15.0 } else { 8.6 }).sum::<f32>() + 20.0
}

/// The graph as an SVG document, with its text kept as text.
pub fn pivot_svg(graph: &Graph, from: Lang, to: Lang) -> String {
    let titles = graph.titles(from, to);
    let mut widths = titles.each_ref().map(|title| width(title));
    for node in &graph.nodes {
        widths[node.layer as usize] = widths[node.layer as usize].max(width(&graph.label(node)));
    }
    let left = |layer: usize| MARGIN + widths[..layer].iter().sum::<f32>() + GAP * layer as f32;
    let middle = |row: f32| TOP + ROW * row;
    let text = |x: f32, y: f32, style: &str, text: &str| {
        let text =
            text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{}</text>"#, escape(&text))
    };
    let (all, height) =
        (left(3) + widths[Layer::Back as usize] + MARGIN, middle(graph.rows()) + 24.0);
    let mut parts = vec![format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{all:.0}" height="{height:.0}" viewBox="0 0 {all:.0} {height:.0}" font-family="sans-serif" font-size="14" text-anchor="middle"><rect width="100%" height="100%" fill="#fff"/>"##
    )];
    let quiet = r##"font-size="12" fill="#636b77""##;
    for (layer, title) in titles.iter().enumerate() {
        parts.push(text(left(layer) + widths[layer] / 2.0, 24.0, quiet, title));
    }
    for edge in &graph.edges {
        let (start, end) = (&graph.nodes[edge.from], &graph.nodes[edge.to]);
        let (x2, y1, y2) = (left(end.layer as usize), middle(start.row), middle(end.row));
        let (x1, bend) = (x2 - GAP, x2 - GAP / 2.0);
        parts.push(format!(
                r#"<path d="M{x1:.1} {y1:.1}C{bend:.1} {y1:.1} {bend:.1} {y2:.1} {x2:.1} {y2:.1}" fill="none" stroke="{}" stroke-width="{:.1}"{}/>"#,
                if edge.course == Course::Closed { CLOSED } else { DEAD_END },
                edge.width(),
                if edge.indirect { r#" stroke-dasharray="5 4""# } else { "" },
            ));
    }
    for node in &graph.nodes {
        let (x, y, width) =
            (left(node.layer as usize), middle(node.row), widths[node.layer as usize]);
        let (stroke, style) = match node.course == Course::Closed {
            true => (CLOSED, r##"font-weight="bold" fill="#1f2328""##),
            false => (DEAD_END, r##"fill="#636b77""##),
        };
        parts.push(format!(
                r##"<rect x="{x:.1}" y="{:.1}" width="{width:.1}" height="24" rx="6" fill="#fff" stroke="{stroke}"/>"##,
                y - 12.0
            ));
        parts.push(text(x + width / 2.0, y + 5.0, style, &graph.label(node)));
    }
    parts.push(text(all / 2.0, height - 12.0, quiet, LEGEND));
    parts.join("\n") + "\n</svg>\n"
}
