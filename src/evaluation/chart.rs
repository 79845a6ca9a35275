//! A chart as data: series of estimates with their intervals, and the axes, colours and markers to
//! show them with.
//!
//! The plot in the window, the SVG file and the table are all made from one [`Chart`], so that they
//! always agree.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::Path;

use super::{Estimate, Measure, Scorecard};
use crate::{Error, Result, formats};

/// Okabe and Ito's colours, which stay apart for colour-blind readers, on white and on black.
const COLOURS: [[u8; 3]; 7] = [
    [0, 114, 178],
    [230, 159, 0],
    [0, 158, 115],
    [204, 121, 167],
    [86, 180, 233],
    [213, 94, 0],
    [140, 140, 140],
];

const MARKERS: [&[(i32, i32)]; 6] = [
    &[(-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2), (-4, -2)],
    &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
    &[(0, -5), (5, 4), (-5, 4)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, 5), (5, -4), (-5, -4)],
    &[(5, 0), (-4, 5), (-4, -5)],
];

/// How a chart is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// At each tick, a bar for each series, in the order of the legend.
    Bars,
    Lines,
    /// Lines, over the diagonal on which they would ideally lie.
    Calibration,
}

/// One figure of a chart.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    /// Its place in words, such as `5–9`.
    pub label: String,
    /// A fraction. Where nothing was measured there is a gap.
    pub estimate: Option<Estimate>,
    /// The number of headwords that it rests on.
    pub words: usize,
    /// Those headwords, each with whether it was a hit. A mean of runs has none.
    pub members: Vec<(String, bool)>,
}

impl Point {
    /// The precision of a scorecard's lists, cut to `length`.
    pub fn precision(x: f64, label: String, card: &Scorecard, length: usize) -> Self {
        let members =
            card.outcomes.iter().map(|outcome| (outcome.headword.clone(), outcome.is_hit(length)));
        let estimate = card.measure(Measure::PrecisionAt(length));
        Self { x, label, estimate, words: members.len(), members: members.collect() }
    }
}

/// The points of one run.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub label: String,
    pub points: Vec<Point>,
}

/// Percentages against something.
#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// Names its files and the first column of its table.
    pub name: String,
    pub title: String,
    /// What a reader needs to know to read it.
    pub note: String,
    pub x_label: String,
    pub y_label: &'static str,
    /// Names the column of its values.
    pub quantity: &'static str,
    pub shape: Shape,
    /// The labelled places of the x axis, in order. A label may have two lines.
    pub ticks: Vec<(f64, String)>,
    pub series: Vec<Series>,
}

impl Chart {
    /// A few round ticks from 0 to at least `most`.
    pub fn round_ticks(most: u32) -> Vec<(f64, String)> {
        let most = u64::from(most.max(1));
        let steps = (0..10).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let step = { steps }.find(|step| step * 7 >= most).unwrap_or(most);
        (0..=most.div_ceil(step)).map(|at| ((at * step) as f64, (at * step).to_string())).collect()
    }

    /// The red, green and blue of a series.
    pub fn colour(series: usize) -> [u8; 3] {
        COLOURS[series % COLOURS.len()]
    }

    /// The corners of a series' marker, clockwise, which tell it apart without its colour.
    pub fn marker(series: usize) -> &'static [(i32, i32)] {
        MARKERS[series % MARKERS.len()]
    }

    /// The extent of the x axis, with a margin.
    pub fn x_range(&self) -> RangeInclusive<f64> {
        let [first, last] =
            [self.ticks.first(), self.ticks.last()].map(|tick| tick.map_or(0.0, |&(x, _)| x));
        let margin = if self.shape == Shape::Bars { 0.5 } else { 0.03 * (last - first).max(1.0) };
        first - margin..=last + margin
    }

    /// The labelled percentages of the y axis, from its foot to its top. Bars start at 0, while
    /// lines close in on their points, so that a small spread can be seen.
    pub fn y_ticks(&self) -> Vec<u32> {
        let estimates =
            self.series.iter().flat_map(|series| &series.points).filter_map(|p| p.estimate);
        let (mut bottom, mut top) = (0, 100);
        if self.shape == Shape::Lines {
            let tenths = |share: f64| (10.0 * share) as u32;
            bottom = 10
                * estimates.clone().map(|estimate| tenths(estimate.low)).min().unwrap_or(0).min(9);
            top = 10
                * estimates.map(|estimate| tenths(estimate.high) + 1).max().unwrap_or(10).min(10);
        }
        let step = match top - bottom {
            100 => 20,
            0..=30 => 5,
            _ => 10,
        };
        (bottom..=top).step_by(step).collect()
    }

    pub fn bar_width(&self) -> f64 {
        0.8 / self.series.len().max(2) as f64
    }

    /// Where a point of a series is drawn on the x axis: bars stand next to each other.
    pub fn place(&self, series: usize, point: &Point) -> f64 {
        let from_middle = series as f64 - (self.series.len() - 1) as f64 / 2.0;
        point.x + if self.shape == Shape::Bars { from_middle * self.bar_width() } else { 0.0 }
    }

    /// The header and the rows of its table. A gap leaves its figures empty.
    pub fn table(&self) -> ([&str; 6], Vec<Vec<String>>) {
        let mut rows = Vec::new();
        for Series { label, points } in &self.series {
            for point in points {
                let start = [point.label.clone(), label.clone(), point.words.to_string()];
                rows.push([start, Estimate::cells(point.estimate)].concat());
            }
        }
        ([&self.name, "method", "words", self.quantity, "low", "high"], rows)
    }

    /// Writes the picture or the table, as the extension says.
    pub fn save(&self, path: &Path) -> Result<()> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("svg") => {
                let picture = super::svg::draw(self)?;
                formats::atomic_write(path, |out| Ok(out.write_all(picture.as_bytes())?))
            }
            Some("csv" | "tsv" | "xlsx") => {
                let (header, rows) = self.table();
                formats::write_table(path, &header, &rows)
            }
            _ => Err(Error::new("a chart cannot be saved under this name")
                .in_file(path)
                .with_remedy("End it in .svg for the picture, or in .csv for the figures.")),
        }
    }
}
