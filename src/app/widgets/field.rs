//! Text fields that work in any script. egui cannot edit shaped right-to-left text, so such text is
//! edited letter by letter and shown properly shaped beside the field.

use std::sync::Arc;

use egui::epaint::text::{ByteIndex, LayoutJob, LayoutSection, TextFormat};
use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Area, Color32, FontId, Frame, Galley, Id, Key, Margin, Modifiers, Order, Response,
    Stroke, TextBuffer, TextEdit, Ui,
};

use super::{Text, bidi, caption, pressed};
use crate::app::theme;
use crate::text::Lang;

/// Lays right-to-left text out for editing. The cursor can move only through letters that stand
/// apart, in the order of typing, so the text as it is read has to be shown beside them.
fn unshaped_galley(ui: &Ui, text: &str, colour: Color32, width: f32) -> Arc<Galley> {
    let format = TextFormat::simple(FontId::proportional(theme::body(ui)), colour);
    let mut job = LayoutJob::single_section(text.to_owned(), format.clone());
    let section = |(at, c): (usize, char)| {
        let byte_range = ByteIndex(at)..ByteIndex(at + c.len_utf8());
        LayoutSection { leading_space: 0.0, byte_range, format: format.clone() }
    };
    if !text.is_empty() {
        job.sections = text.char_indices().map(section).collect();
    }
    job.wrap.max_width = width;
    ui.fonts_mut(|fonts| fonts.layout_job(job))
}

/// A field of many lines across the width. Right-to-left lines are repeated below it, shaped.
pub fn text_area(ui: &mut Ui, text: &mut String, name: &str) -> Response {
    let mut apart = |ui: &Ui, text: &dyn TextBuffer, width| {
        unshaped_galley(ui, text.as_str(), theme::palette(ui).text, width)
    };
    let is_ordered = bidi::needs_ordering(text);
    let edit = TextEdit::multiline(text).id_salt(name).margin(7).desired_width(f32::INFINITY);
    let shown = if is_ordered { edit.layouter(&mut apart) } else { edit }.show(ui);
    let response = shown.response.response;
    // Where a line wraps, rules show which rows belong together.
    let rows = &shown.galley.rows;
    if rows.iter().rev().skip(1).any(|row| !row.ends_with_newline) {
        let rule = Stroke::new(1.0, theme::palette(ui).line);
        for row in rows.iter().filter(|row| row.ends_with_newline) {
            let y = shown.galley_pos.y + row.rect().bottom();
            ui.painter().hline(response.rect.shrink(7.0).x_range(), y, rule);
        }
    }
    if is_ordered {
        caption(ui, "As it is read");
    }
    for line in text.lines().filter(|line| bidi::needs_ordering(line)) {
        Text::new(line).show(ui);
    }
    response.accessible_name(name)
}

/// A field of one line and of this outer width. `name` is its name for screen readers, and its hint.
pub fn field(ui: &mut Ui, text: &mut String, name: &str, width: f32) -> Response {
    hinted_field(ui, text, name, name, width)
}

/// A [`field`] whose hint is shorter than its name.
pub(super) fn hinted_field(
    ui: &mut Ui,
    text: &mut String,
    name: &str,
    hint: &str,
    width: f32,
) -> Response {
    let id = ui.make_persistent_id(name);
    let (is_ordered, is_focused) = (bidi::needs_ordering(text), ui.memory(|m| m.has_focus(id)));
    let colour = if is_focused { theme::palette(ui).text } else { Color32::TRANSPARENT };
    let mut apart = |ui: &Ui, text: &dyn TextBuffer, _| {
        unshaped_galley(ui, text.as_str(), colour, f32::INFINITY)
    };
    let edit = (TextEdit::singleline(text).id(id).hint_text(hint.to_owned()))
        .margin(Margin::symmetric(7, 4))
        .desired_width(width.max(40.0));
    let response =
        ui.add(if is_ordered { edit.layouter(&mut apart) } else { edit }).accessible_name(name);
    if is_ordered && is_focused {
        let size = theme::body(ui).max(16.0);
        let below = Area::new(id.with("as read")).order(Order::Tooltip).interactable(false);
        below.fixed_pos(response.rect.left_bottom()).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).show(ui, |ui| {
                ui.set_width(response.rect.width() - 14.0);
                Text::new(text).size(size).show(ui)
            });
        });
    } else if is_ordered {
        Text::new(text).paint(ui, response.rect.shrink2([7.0, 0.0].into()), Align::Min);
    }
    response
}

/// Lets / and Ctrl+F lead to a field for searching, and Esc clear it.
pub fn search_field(ui: &mut Ui, text: &mut String, name: &str, width: f32) -> Response {
    let response = search_field_keeping(ui, text, name, width);
    if !text.is_empty() && pressed(ui, Key::Escape) {
        text.clear();
    }
    response
}

/// Like [`search_field`], for a view in which Esc has other work.
pub fn search_field_keeping(ui: &mut Ui, text: &mut String, name: &str, width: f32) -> Response {
    let wanted =
        pressed(ui, Key::Slash) || ui.input_mut(|i| i.consume_key(Modifiers::COMMAND, Key::F));
    let response = field(ui, text, name, width);
    if wanted {
        response.request_focus();
        // What is typed next replaces the last search.
        select(ui, response.id, 0, text);
    }
    response
}

/// Whether the user has just left a field by Enter. The key then does nothing else.
pub fn submitted(ui: &Ui, field: &Response) -> bool {
    field.lost_focus() && ui.input_mut(|input| input.consume_key(Default::default(), Key::Enter))
}

/// Puts the cursor of a field after its text.
pub fn cursor_to_end(ui: &Ui, field: &Response, text: &str) {
    select(ui, field.id, text.chars().count(), text);
}

/// Selects the text of a field from a character to its end.
pub(super) fn select(ui: &Ui, field: Id, from: usize, text: &str) {
    let mut state = TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    let [from, end] = [from, text.chars().count()].map(CCursor::new);
    state.cursor.set_char_range(Some(CCursorRange::two(from, end)));
    state.store(ui.ctx(), field);
}

/// A field for a language's name or code, with what it was understood as beside it.
pub fn language_field(ui: &mut Ui, text: &mut String, name: &str) -> (Response, Option<Lang>) {
    let row = |ui: &mut Ui| {
        let (response, language) = (field(ui, text, name, 170.0), text.parse::<Lang>().ok());
        match language {
            Some(language) if language.is_registered() => {
                ui.weak(format!("{} ({language})", language.name()))
            }
            Some(language) => ui.weak(format!("{language}, an unregistered code")),
            None => ui.weak("A name or a code, such as German or pt-BR"),
        };
        (response, language)
    };
    ui.horizontal(row).inner
}
