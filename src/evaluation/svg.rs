//! Draws a [`Chart`] as an SVG document for print, with its axes, legend, bars or lines, and a
//! whisker for each interval.

use std::fmt::Display;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Chart, Series, Shape};
use crate::{Error, Result};

const WIDTH: i32 = 720;
const LEFT: i32 = 64;
const RIGHT: i32 = WIDTH - 16;
const PLOT_HEIGHT: i32 = 300;
const LINE: i32 = 18;
/// Legend entries in a row.
const COLUMNS: usize = 3;
const GRID: RGBColor = RGBColor(225, 225, 225);

type Pixel = (i32, i32);

struct Canvas<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    chart: &'a Chart,
    /// The top of the plot, below the title and the legend.
    top: i32,
    y_ticks: Vec<u32>,
}

fn failed(error: impl Display) -> Error {
    Error::new(format!("the chart could not be drawn: {error}"))
}

/// The chart as an SVG document, with its text kept as text.
pub fn draw(chart: &Chart) -> Result<String> {
    let top = 48 + LINE * chart.series.len().div_ceil(COLUMNS) as i32;
    let mut document = String::new();
    let size = (WIDTH as u32, (top + PLOT_HEIGHT + 90) as u32);
    let area = SVGBackend::with_string(&mut document, size).into_drawing_area();
    let canvas = Canvas { area, chart, top, y_ticks: chart.y_ticks() };
    canvas.axes()?;
    (0..chart.series.len()).try_for_each(|series| canvas.series(series))?;
    canvas.area.present().map_err(failed)?;
    drop(canvas);
    Ok(document)
}

impl Canvas<'_> {
    fn pixel(&self, x: f64, share: f64) -> Pixel {
        let (start, end) = self.chart.x_range().into_inner();
        let across = (x - start) / (end - start) * f64::from(RIGHT - LEFT);
        let [foot, top] = [0, self.y_ticks.len() - 1].map(|at| f64::from(self.y_ticks[at]));
        let down = (top - 100.0 * share) / (top - foot) * f64::from(PLOT_HEIGHT);
        (LEFT + across.round() as i32, self.top + down.round() as i32)
    }

    fn text(&self, text: &str, at: Pixel, size: u32, side: HPos) -> Result<()> {
        let style = TextStyle::from(("sans-serif", size)).pos(Pos::new(side, VPos::Center));
        self.area.draw_text(text, &style, at).map_err(failed)
    }

    fn line(&self, through: &[Pixel], style: impl Into<ShapeStyle>) -> Result<()> {
        self.area.draw(&PathElement::new(through, style)).map_err(failed)
    }

    fn axes(&self) -> Result<()> {
        let (chart, bottom, middle) = (self.chart, self.top + PLOT_HEIGHT, (LEFT + RIGHT) / 2);
        self.area.fill(&WHITE).map_err(failed)?;
        self.text(&chart.title, (LEFT, 18), 20, HPos::Left)?;
        for &percent in &self.y_ticks {
            let (_, y) = self.pixel(0.0, f64::from(percent) / 100.0);
            self.line(&[(LEFT, y), (RIGHT, y)], GRID)?;
            self.text(&percent.to_string(), (LEFT - 8, y), 15, HPos::Right)?;
        }
        for (x, label) in &chart.ticks {
            let (x, _) = self.pixel(*x, 0.0);
            self.line(&[(x, bottom), (x, bottom + 4)], BLACK)?;
            for (row, text) in (1..).zip(label.lines()) {
                self.text(text, (x, bottom + 15 * row), 15, HPos::Center)?;
            }
        }
        self.line(&[(LEFT, self.top), (LEFT, bottom), (RIGHT, bottom)], BLACK)?;
        if chart.shape == Shape::Calibration {
            for start in (0..100).step_by(4).map(f64::from) {
                self.line(&[start, start + 2.0].map(|x| self.pixel(x, x / 100.0)), BLACK.mix(0.5))?;
            }
        }
        self.text(&chart.x_label, (middle, bottom + 52), 16, HPos::Center)?;
        self.text(&chart.note, (middle, bottom + 74), 14, HPos::Center)?;
        let upright = TextStyle::from(("sans-serif", 16))
            .transform(FontTransform::Rotate270)
            .pos(Pos::new(HPos::Center, VPos::Center));
        self.area
            .draw_text(chart.y_label, &upright, (18, self.top + PLOT_HEIGHT / 2))
            .map_err(failed)
    }

    fn series(&self, series: usize) -> Result<()> {
        let (chart, Series { label, points }) = (self.chart, &self.chart.series[series]);
        let [red, green, blue] = Chart::colour(series);
        let colour = RGBColor(red, green, blue);
        let column = (series % COLUMNS) as i32 * (RIGHT - LEFT) / COLUMNS as i32;
        let (legend_x, legend_y) = (LEFT + 6 + column, 42 + LINE * (series / COLUMNS) as i32);
        self.marker(series, (legend_x, legend_y), colour)?;
        self.text(label, (legend_x + 12, legend_y), 15, HPos::Left)?;
        let mut previous = None;
        for point in points {
            let Some(estimate) = point.estimate else {
                previous = None;
                continue;
            };
            let x = chart.place(series, point);
            let [centre, low, high] =
                [estimate.value, estimate.low, estimate.high].map(|share| self.pixel(x, share));
            let mut whisker = colour;
            if chart.shape == Shape::Bars {
                let half = chart.bar_width() * 0.46;
                let corners = [self.pixel(x - half, estimate.value), self.pixel(x + half, 0.0)];
                self.area.draw(&Rectangle::new(corners, colour.filled())).map_err(failed)?;
                whisker = BLACK;
            } else if let Some(previous) = previous.replace(centre) {
                self.line(&[previous, centre], colour.stroke_width(2))?;
            }
            self.line(&[low, high], whisker)?;
            for (x, y) in [low, high] {
                self.line(&[(x - 5, y), (x + 5, y)], whisker)?;
            }
            self.marker(series, centre, colour)?;
        }
        Ok(())
    }

    fn marker(&self, series: usize, (x, y): Pixel, colour: RGBColor) -> Result<()> {
        let outline = Chart::marker(series).iter();
        let mut corners: Vec<Pixel> = outline.map(|(dx, dy)| (x + dx, y + dy)).collect();
        self.area.draw(&Polygon::new(corners.clone(), colour.filled())).map_err(failed)?;
        corners.push(corners[0]);
        self.line(&corners, BLACK)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evaluation::{Estimate, Point};

    #[test]
    fn a_gap_draws_no_bar_and_labels_stay_text() {
        let point = |x, estimate| Point { x, estimate, ..Point::default() };
        let points = vec![point(0.0, Estimate::proportion(1.0, 2)), point(1.0, None)];
        let chart = Chart {
            name: String::new(),
            title: "Title".to_owned(),
            note: "Note".to_owned(),
            x_label: "Across".to_owned(),
            y_label: "Up",
            quantity: "precision",
            shape: Shape::Bars,
            ticks: Chart::round_ticks(1),
            series: vec![Series { label: "R&D <b>".to_owned(), points }],
        };
        let svg = draw(&chart).unwrap();
        assert!(svg.contains("R&amp;D &lt;b&gt;") && svg.contains("Across") && svg.contains("Up"));
        assert_eq!(svg.matches("<rect").count(), 2, "the background and one bar");
    }
}
