//! Small widgets that most views use: buttons, drop-down lists, bars, captions, error cards and the
//! text of an empty view.

use egui::containers::menu::{MenuConfig, menu_style};
use egui::{
    Align, Button, Color32, ComboBox, Id, Key, Panel, PopupCloseBehavior, ProgressBar, Rect,
    Response, RichText, Sense, Shape, Slider, Stroke, Ui, vec2,
};

use super::{Text, bidi, pressed};
use crate::Error;
use crate::app::views::CORPUS;
use crate::app::{Action, Actions, Headwords, State, Workspace, theme};
use crate::methods::Confidence;
use crate::project::Verdict;
pub use crate::text::number;

/// A count with its noun, whose plural must end in -s: `1 pair`, `1,200 pairs`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(count), if count == 1 { "" } else { "s" })
}

/// An error as it stands alone in the window.
pub fn sentence(error: &Error) -> String {
    let mut text = error.to_string();
    if let Some(initial) = text.get_mut(..1).filter(|_| error.file().is_none()) {
        initial.make_ascii_uppercase();
    }
    text
}

/// The title of a part of a view.
pub fn caption(ui: &mut Ui, text: &str) -> Response {
    ui.label(RichText::new(text).font(theme::strong(theme::SMALL + 0.5)).weak())
}

/// The button that a view or a dialog leads to.
pub fn primary(ui: &mut Ui, label: &str, enabled: bool) -> Response {
    let colours = theme::palette(ui);
    let text = RichText::new(label).font(theme::strong(theme::BODY)).color(colours.surface);
    let response = ui.add_enabled(enabled, Button::new(text).fill(colours.accent));
    if response.has_focus() {
        ui.painter().rect_stroke(
            response.rect.expand(1.0),
            6,
            Stroke::new(1.5, colours.text),
            egui::StrokeKind::Outside,
        );
    }
    response
}

/// Adds a button, and says whether it was clicked or its key pressed.
pub fn key_button(ui: &mut Ui, label: &str, key: Key, is_enabled: bool, help: &str) -> bool {
    let button = ui.add_enabled(is_enabled, Button::new(label));
    button.on_hover_text(format!("{help} ({})", key.name())).clicked()
        || is_enabled && pressed(ui, key)
}

/// The arrow of a drop-down list, as small as that of a menu.
fn arrow(ui: &Ui, rect: Rect, look: &egui::style::WidgetVisuals, _: bool) {
    let corners = [(-3.5, -2.5), (3.5, -2.5), (0.0, 3.5)].map(|(x, y)| rect.center() + vec2(x, y));
    ui.painter().add(Shape::convex_polygon(corners.into(), look.fg_stroke.color, Stroke::NONE));
}

/// A drop-down list over `value`. `name` is its name for screen readers.
pub fn choose<T: PartialEq + Clone>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    options: &[(T, impl AsRef<str>)],
    width: f32,
) -> Response {
    let shown =
        options.iter().find(|(option, _)| option == value).map_or("", |(_, label)| label.as_ref());
    choose_shown_as(ui, name, shown, value, options, width)
}

/// Like [`choose`], for a list whose labels are longer than the text `shown` on its button.
pub fn choose_shown_as<T: PartialEq + Clone>(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    value: &mut T,
    options: &[(T, impl AsRef<str>)],
    width: f32,
) -> Response {
    let before = value.clone();
    let ordered = |ui: &Ui, label: &str| match bidi::needs_ordering(label) {
        true => egui::WidgetText::from(Text::new(label).galley(ui, width.max(240.0))),
        false => label.into(),
    };
    let list = ComboBox::from_id_salt(name).selected_text(ordered(ui, shown)).icon(arrow);
    let list = list.width(width).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (option, label) in options {
            let choice = ui.selectable_value(value, option.clone(), ordered(ui, label.as_ref()));
            if choice.accessible_name(label.as_ref()).clicked() {
                ui.close();
            }
        }
    });
    let mut response = list.response.accessible_name(name);
    if *value != before {
        response.mark_changed();
    }
    response
}

/// For a menu of boxes and fields: it stays open, and they keep their outlines.
pub fn form_menu() -> MenuConfig {
    let outlined = |style: &mut egui::Style| {
        let outline = style.visuals.widgets.inactive.bg_stroke;
        menu_style(style);
        style.visuals.widgets.inactive.bg_stroke = outline;
    };
    MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside).style(outlined)
}

/// Adds a slider, with a rail that can be seen.
pub fn slider(ui: &mut Ui, slider: Slider) -> Response {
    let (colours, style) = (theme::palette(ui), ui.style().clone());
    ui.visuals_mut().widgets.inactive.bg_fill = colours.line;
    ui.visuals_mut().selection.bg_fill = colours.surface.lerp_to_gamma(colours.accent, 0.5);
    let response = ui.add(slider);
    ui.set_style(style);
    response
}

pub fn progress_bar(ui: &mut Ui, done: f32, width: f32) -> Response {
    let (colours, style) = (theme::palette(ui), ui.style().clone());
    ui.visuals_mut().extreme_bg_color = colours.line;
    let bar = ProgressBar::new(done).desired_width(width).desired_height(6.0);
    let response = ui.add(bar.fill(colours.accent));
    ui.set_style(style);
    response
}

/// A panel across `ui` whose edge can be dragged. It starts `height` high, and does so again
/// when the window's size calls for another height.
pub fn split(ui: &Ui, side: fn(Id) -> Panel, name: &str, height: f32) -> Panel {
    let most = (ui.available_height() - 160.0).max(height);
    let panel = side(Id::unique((name, height as u32))).resizable(true);
    panel.default_size(height).size_range(height.min(150.0)..=most)
}

/// Offers to copy `text` on a right click.
pub fn copyable(response: &Response, text: impl FnOnce() -> String) {
    response.interact(Sense::CLICK).context_menu(|ui| {
        if ui.button("Copy").clicked() {
            ui.ctx().copy_text(text());
        }
    });
}

/// The sign and the colour of a verdict.
pub fn verdict_mark(ui: &Ui, verdict: Option<Verdict>) -> (&'static str, Color32) {
    let colours = theme::palette(ui);
    match verdict {
        Some(Verdict::Accepted) => ("✓", colours.good),
        Some(Verdict::Rejected) => ("✗", colours.bad),
        Some(Verdict::Edited) => ("↩", colours.weak),
        None => ("", colours.weak),
    }
}

/// Paints a bar with its percentage in `rect`.
pub fn confidence_bar(ui: &Ui, rect: Rect, confidence: Confidence) {
    // An estimate is never certain, so it is not rounded up to that.
    share_bar(ui, rect, confidence.value().min(0.99));
}

/// A share from 0 to 1, as a bar and a percentage.
pub fn share_bar(ui: &Ui, rect: Rect, share: f32) {
    let colours = theme::palette(ui);
    let (bar, figure) = rect.split_left_right_at_x(rect.right() - 38.0);
    let mut track = Rect::from_center_size(bar.center(), vec2(bar.width(), 6.0));
    ui.painter().rect_filled(track, 3, colours.weak.gamma_multiply(0.2));
    if share >= 0.005 {
        track.set_width((track.width() * share).max(4.0));
        ui.painter().rect_filled(track, 3, colours.accent.gamma_multiply(0.55 + 0.45 * share));
    }
    Text::new(&format!("{:.0}%", share * 100.0)).paint(ui, figure, Align::Max);
}

pub fn error_card(ui: &mut Ui, error: &Error) {
    theme::card(ui, theme::palette(ui).bad).show(ui, |ui| {
        ui.set_width(ui.available_width());
        copyable(&Text::new(&sentence(error)).show(ui), || error.to_string());
    });
}

/// Fills an empty view with what to do next. `below` adds the buttons.
pub fn empty(ui: &mut Ui, title: &str, explanation: &str, below: impl FnOnce(&mut Ui)) {
    ui.vertical_centered(|ui| {
        ui.set_max_width(ui.available_width().min(480.0));
        ui.add_space(ui.available_height() * 0.28);
        ui.heading(title);
        ui.weak(explanation);
        ui.add_space(8.0);
        below(ui);
    });
}

/// The open project and its headwords. While there are none, it draws why, and what to do.
pub fn need_draft<'a>(
    ui: &mut Ui,
    state: &'a State,
    actions: &mut Actions,
) -> Option<(&'a Workspace, &'a Headwords)> {
    let work = state.work.as_ref()?;
    if let Some(headwords) = &work.headwords {
        return Some((work, headwords));
    }
    if let Some(progress) = work.loading() {
        let (stage, fraction) = progress.status();
        let (title, stage) = match work.is_building && !stage.is_empty() {
            true => ("Finding translations", format!("{stage}…")),
            false => ("Opening the project", "One moment…".to_owned()),
        };
        empty(ui, title, &stage, |ui| drop(progress_bar(ui, fraction.unwrap_or(0.0), 260.0)));
        return None;
    }
    let (title, explanation) = match &work.failure {
        _ if !work.missing.is_empty() => {
            ("A file has moved", "Say where it is now. Your lexicon is safe.".into())
        }
        Some(error) => ("The candidates could not be built", sentence(error)),
        None => ("No candidates yet", "Add your text, and build.".into()),
    };
    empty(ui, title, &explanation, |ui| {
        if primary(ui, "Go to Corpus", true).clicked() {
            actions.push(Action::Show(CORPUS));
        }
    });
    None
}

#[cfg(test)]
mod tests {
    #[test]
    fn thousands_are_parted() {
        let counts = [0, 999, 1000, 123_456, 1_234_567].map(super::number);
        assert_eq!(counts, ["0", "999", "1,000", "123,456", "1,234,567"]);
    }
}
