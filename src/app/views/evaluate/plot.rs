//! Draws a chart of a sweep with egui_plot: bars or lines with their confidence intervals, and a
//! tooltip for the point nearest to the pointer.

use std::ops::RangeInclusive;

use egui::{
    Color32, Context, CursorIcon, Pos2, Role, Shape as Mark, Stroke, Theme, Ui, WidgetInfo, vec2,
};
use egui_plot::{AxisHints, Bar, BarChart, GridMark, Line, LineStyle, Plot, PlotPoint, PlotUi};

use crate::app::theme;
use crate::app::widgets::counted;
use crate::evaluation::{Chart, Point, Shape};

/// How near the pointer has to be to a point of a line.
const REACH: f32 = 16.0;

/// The colours are those for paper, and are lightened for a dark ground.
fn colour(context: &Context, series: usize) -> Color32 {
    let [red, green, blue] = Chart::colour(series);
    let lighter = if context.theme() == Theme::Dark { 0.3 } else { 0.0 };
    Color32::from_rgb(red, green, blue).lerp_to_gamma(Color32::WHITE, lighter)
}

/// The chart's own range, without the empty bands after its last bar.
fn x_range(chart: &Chart) -> RangeInclusive<f64> {
    let points = chart.series.iter().flat_map(|series| &series.points);
    let last = points.filter_map(|point| point.estimate.and(Some(point.x))).reduce(f64::max);
    match last.filter(|_| chart.shape == Shape::Bars) {
        Some(last) => *chart.x_range().start()..=last + 0.5,
        None => chart.x_range(),
    }
}

fn marker(ui: &Ui, series: usize, at: Pos2) {
    let corners = Chart::marker(series).iter().map(|&(x, y)| at + 1.1 * vec2(x as f32, y as f32));
    let outline = Stroke::new(1.0, theme::palette(ui).text);
    ui.painter().add(Mark::convex_polygon(corners.collect(), colour(ui.ctx(), series), outline));
}

/// Draws the legend, the plot and its note in `height`. Returns the point that was clicked, if it
/// has words to show.
pub(super) fn show<'a>(ui: &mut Ui, chart: &'a Chart, height: f32) -> Option<&'a Point> {
    let bottom = ui.cursor().top() + height;
    ui.horizontal_wrapped(|ui| {
        for (series, run) in chart.series.iter().enumerate() {
            ui.add_space(if series == 0 { 16.0 } else { 26.0 });
            let label = ui.add(egui::Label::new(&run.label).extend());
            marker(ui, series, label.rect.left_center() - vec2(10.0, 0.0));
        }
    });
    let y_ticks = chart.y_ticks();
    let plot = frame(chart, &y_ticks).height((bottom - ui.cursor().top() - 26.0).max(120.0));
    let drawn = plot.show(ui, |plot| {
        let [foot, top] = [y_ticks[0], y_ticks[y_ticks.len() - 1]].map(f64::from);
        plot.set_plot_bounds_x(x_range(chart));
        plot.set_plot_bounds_y(foot..=top + 0.04 * (top - foot));
        items(plot, chart);
    });
    drawn.response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &chart.title));
    ui.vertical_centered(|ui| ui.weak(&chart.note));

    let pixel =
        |x: f64, share: f64| drawn.transform.position_from_point(&PlotPoint::new(x, 100.0 * share));
    let mut nearest: Option<(f32, usize, &Point)> = None;
    for (series, run) in chart.series.iter().enumerate() {
        for (point, estimate) in run.points.iter().filter_map(|p| Some((p, p.estimate?))) {
            let x = chart.place(series, point);
            let is_bar = chart.shape == Shape::Bars;
            let whisker = Stroke::new(
                1.0,
                if is_bar { theme::palette(ui).text } else { colour(ui.ctx(), series) },
            );
            let ends = [pixel(x, estimate.low), pixel(x, estimate.high)];
            ui.painter().line_segment(ends, whisker);
            for end in ends {
                ui.painter().hline(end.x - 5.0..=end.x + 5.0, end.y, whisker);
            }
            marker(ui, series, pixel(x, estimate.value));
            let Some(pointer) = drawn.response.hover_pos() else { continue };
            let (distance, reach) = if is_bar {
                let edge = pixel(x + chart.bar_width() / 2.0, 0.0).x;
                ((pointer.x - ends[0].x).abs(), edge - ends[0].x)
            } else {
                (pointer.distance(pixel(x, estimate.value)), REACH)
            };
            if distance <= nearest.map_or(reach, |(least, _, _)| least) {
                nearest = Some((distance, series, point));
            }
        }
    }
    let (_, series, point) = nearest?;
    let mut response = drawn.response;
    if !point.members.is_empty() {
        response = response.on_hover_cursor(CursorIcon::PointingHand);
    }
    let response = response.on_hover_ui_at_pointer(|ui| {
        ui.strong(format!("{}, {}", chart.series[series].label, point.label));
        point.estimate.iter().for_each(|estimate| drop(ui.label(estimate.to_string())));
        let click = if point.members.is_empty() { "" } else { " Click to review them." };
        ui.weak(format!("Of {}.{click}", counted(point.words, "headword")));
    });
    Some(point).filter(|point| response.clicked() && !point.members.is_empty())
}

/// The fixed axes, with the chart's own ticks.
fn frame<'a>(chart: &'a Chart, y_ticks: &'a [u32]) -> Plot<'a> {
    let (start, end) = x_range(chart).into_inner();
    let x_label = |mark: GridMark, _: &_| {
        let tick = chart.ticks.iter().find(|(x, _)| *x == mark.value);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    };
    // A mark's step only decides whether its label is drawn, and all of them are to be.
    let x_marks = move |_| {
        let within = chart.ticks.iter().filter(|(x, _)| *x <= end);
        within.map(|&(value, _)| GridMark { value, step_size: end - start }).collect()
    };
    let y_marks =
        |_| y_ticks.iter().map(|&tick| GridMark { value: tick.into(), step_size: 100.0 }).collect();
    let font = egui::FontId::proportional(theme::SMALL + 0.5);
    let x_axis =
        AxisHints::new_x().label(&chart.x_label).formatter(x_label).tick_label_font(font.clone());
    let lines = chart.ticks.iter().map(|(_, label)| label.lines().count()).max().unwrap_or(1);
    let x_axis = x_axis.min_thickness(28.0 + 15.0 * lines as f32);
    let y_axis = AxisHints::new_y().label(chart.y_label).tick_label_font(font).min_thickness(44.0);
    Plot::new(&chart.name)
        .custom_x_axes(vec![x_axis])
        .custom_y_axes(vec![y_axis])
        .x_grid_spacer(x_marks)
        .y_grid_spacer(y_marks)
        .show_grid([false, true])
        .grid_color(Color32::from_gray(128).gamma_multiply(0.25))
        .show_x(false)
        .show_y(false)
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
}

fn items(plot: &mut PlotUi<'_>, chart: &Chart) {
    if chart.shape == Shape::Calibration {
        let diagonal = Line::new("", vec![[0.0, 0.0], [100.0, 100.0]]).color(Color32::GRAY);
        plot.line(diagonal.style(LineStyle::dashed_loose()).allow_hover(false));
    }
    for (series, run) in chart.series.iter().enumerate() {
        let colour = colour(plot.ctx(), series);
        let place =
            |point: &Point| Some([chart.place(series, point), 100.0 * point.estimate?.value]);
        if chart.shape == Shape::Bars {
            let bar = |[x, y]: [f64; 2]| {
                Bar::new(x, y).width(0.92 * chart.bar_width()).fill(colour).stroke(Stroke::NONE)
            };
            let bars = run.points.iter().filter_map(place).map(bar).collect();
            plot.bar_chart(BarChart::new(&run.label, bars).color(colour).allow_hover(false));
            continue;
        }
        for unbroken in run.points.split(|point| point.estimate.is_none()) {
            let through: Vec<_> = unbroken.iter().filter_map(place).collect();
            plot.line(Line::new(&run.label, through).color(colour).width(2.0).allow_hover(false));
        }
    }
}
