//! What the lessons share: computing on the worker while the class types, the menu of words, and
//! bar charts.

use egui::{Align, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::LARGE;
use super::text::WordSelection;
use crate::app::widgets::{Text, choose, sentence};
use crate::app::{Memo, State, theme};
use crate::methods::Candidate;
use crate::{Progress, Result};

/// The height of a line of a figure.
const LINE: f32 = 25.0;

/// What `compute` makes of `input`, on the worker. Until it is done the last result stays, and a
/// failure is drawn as a hint.
pub fn compute_live<'a, K, T>(
    ui: &mut Ui,
    state: &State,
    memo: &'a mut Memo<K, T>,
    input: K,
    compute: fn(&K, &Progress) -> Result<T>,
) -> Option<&'a T>
where
    K: Clone + PartialEq + Send + 'static,
    T: Send + 'static,
{
    memo.get(&state.worker, input.clone(), || move |progress: &Progress| compute(&input, progress));
    if memo.latest().is_none() {
        ui.weak("Computing…");
    }
    let hint = |error: &_| {
        theme::card(ui, theme::palette(ui).warning)
            .show(ui, |ui| Text::new(&sentence(error)).show(ui));
    };
    memo.latest()?.as_ref().map_err(hint).ok()
}

/// A length that is so many points in a lesson of the smallest size.
pub fn scaled(ui: &Ui, points: f32) -> f32 {
    points * theme::body(ui) / LARGE
}

/// Lets the class pick another word into `wanted`.
pub fn word_menu(ui: &mut Ui, name: &str, offered: &WordSelection, wanted: &mut String) {
    let options: Vec<_> = offered.options.iter().map(|word| (word.clone(), word)).collect();
    let mut word = offered.word.clone();
    ui.label(name);
    if choose(ui, name, &mut word, &options, scaled(ui, 110.0)).changed() {
        *wanted = word;
    }
}

/// Keeps an answer behind a button, so that the class can guess first. Says whether it is shown.
pub fn reveal(ui: &mut Ui, label: &str, is_revealed: &mut bool) -> bool {
    if !*is_revealed && ui.button(label).clicked() {
        *is_revealed = true;
    }
    *is_revealed
}

/// Makes room for a line of a figure, which screen readers know as `name`.
pub fn line(ui: &mut Ui, name: &str) -> Response {
    let (_, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), scaled(ui, LINE)), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, name));
    response
}

/// A line with a label, a bar that is `share` long, and a figure.
fn bar(ui: &mut Ui, label: &str, name: &str, share: f32, figure: &str) {
    let rect = line(ui, &format!("{name} {figure}")).rect;
    let (words, rest) = rect.split_left_right_at_fraction(if rect.width() < scaled(ui, 260.0) {
        0.52
    } else {
        0.45
    });
    let (track, number) = rest.split_left_right_at_x(rest.right() - scaled(ui, 44.0));
    let track = track.shrink2(vec2(0.0, 0.22 * track.height()));
    let length = track.width().max(0.0) * share.clamp(0.0, 1.0);
    ui.painter().rect_filled(track, 2, theme::palette(ui).weak.gamma_multiply(0.12));
    let filled = track.with_max_x(track.left() + length);
    ui.painter().rect_filled(filled, 2, theme::palette(ui).accent);
    Text::new(label).paint(ui, words, Align::Min);
    Text::new(figure).paint(ui, number, Align::Max);
}

/// A title over a bar for each value. The bars are full at 1, or at the highest value above that.
pub fn bars<'a>(ui: &mut Ui, title: &str, values: impl IntoIterator<Item = (&'a str, f32)>) {
    let values: Vec<_> = values.into_iter().collect();
    let full = values.iter().map(|&(_, value)| value).fold(1.0, f32::max);
    let decimals =
        if values.iter().all(|(_, value)| value.fract() == 0.0) && full > 1.0 { 0 } else { 2 };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        Text::new(title).strong().line(ui);
        if values.is_empty() {
            ui.weak("Nothing");
        }
        for (label, value) in values {
            let (name, figure) = (format!("{title}: {label}"), format!("{value:.decimals$}"));
            bar(ui, label, &name, value / full, &figure);
        }
    });
}

/// Candidates as [`bars`].
pub fn ranking(ui: &mut Ui, title: &str, candidates: &[Candidate]) {
    bars(
        ui,
        title,
        candidates.iter().map(|candidate| (&*candidate.target, candidate.score.value())),
    );
}
