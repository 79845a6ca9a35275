//! Paints a keyword in context: the keyword in the middle of a cell, and on each side of it as much
//! of its segment as fits on the line. In right-to-left text, what comes before stands at the right.

use std::ops::Range;
use std::sync::Arc;

use egui::{Align, Color32, Galley, Rect, Ui, pos2};

use super::{Text, bidi};
use crate::app::theme;
use crate::text::is_unspaced;

/// No letter is narrower than this, so text beyond a cell's width in such letters is not laid out.
const NARROWEST_LETTER: f32 = 4.0;
/// The room for a space beside the keyword, and the room there when the text has no space.
const SPACE: f32 = 6.0;
const HAIRLINE: f32 = 1.5;

/// The part of a segment on one side of the keyword.
#[derive(Clone, Copy)]
struct Context<'a> {
    text: &'a str,
    precedes: bool,
    is_rtl: bool,
    colour: Color32,
}

impl Context<'_> {
    /// The `letters` nearest to the keyword, in whole words, and an ellipsis for the rest.
    fn nearest(self, letters: usize) -> String {
        let text = self.text.trim();
        let is_boundary = |c: char| c.is_whitespace() || is_unspaced(c);
        if self.precedes {
            let Some((cut, _)) = text.char_indices().nth_back(letters) else { return text.into() };
            let start = text[cut..].find(is_boundary).map_or(cut, |offset| cut + offset);
            format!("…{}", &text[start..])
        } else {
            let Some((cut, _)) = text.char_indices().nth(letters) else { return text.into() };
            format!("{}…", &text[..text[..cut].rfind(is_boundary).map_or(cut, |at| at)])
        }
    }

    /// As much of it as fits in `width`.
    fn galley(self, ui: &Ui, width: f32) -> Arc<Galley> {
        let mut letters = (width / NARROWEST_LETTER) as usize;
        loop {
            let shown = self.nearest(letters);
            let text = Text::new(&shown).direction(self.is_rtl).colour(self.colour);
            let galley = text.galley(ui, f32::INFINITY);
            if galley.size().x <= width || letters == 0 {
                return galley;
            }
            let fitting = shown.chars().count() as f32 * width / galley.size().x;
            letters = (fitting as usize).min(letters - 1);
        }
    }

    fn gap(self) -> f32 {
        let has_space = match self.precedes {
            true => self.text.ends_with(char::is_whitespace),
            false => self.text.starts_with(char::is_whitespace),
        };
        if has_space { SPACE } else { HAIRLINE }
    }
}

/// Paints `text` in `cell`, with the bytes of `keyword` in the middle. With `is_faint` the text
/// around the keyword is weak.
pub fn kwic(ui: &Ui, cell: Rect, text: &str, keyword: Range<usize>, is_faint: bool) {
    let (colours, is_rtl) = (theme::palette(ui), bidi::is_right_to_left(text));
    let painter = ui.painter().with_clip_rect(cell.intersect(ui.clip_rect()));
    let paint = |galley: Arc<Galley>, edge: f32, align: Align| {
        let left = edge - galley.size().x * align.to_factor() - galley.rect.left();
        // The rows of different fonts differ in height, so the baselines are what is lined up.
        let first_glyph = galley.rows.first().and_then(|row| row.glyphs.first());
        let baseline = first_glyph.map_or(0.0, |glyph| glyph.pos.y);
        let top = (cell.center().y + 0.36 * theme::body(ui) - baseline).round();
        painter.galley(pos2(left, top), galley, Color32::PLACEHOLDER);
    };
    let middle = Text::new(&text[keyword.clone()]).strong().direction(is_rtl);
    let middle = middle.colour(if is_faint { colours.text } else { colours.accent });
    let middle = middle.galley(ui, cell.width());
    let half = middle.size().x / 2.0;
    paint(middle, cell.center().x, Align::Center);
    let colour = if is_faint { colours.weak } else { colours.text };
    for (text, precedes) in [(&text[..keyword.start], true), (&text[keyword.end..], false)] {
        let context = Context { text, precedes, is_rtl, colour };
        let offset = half + context.gap();
        let galley = context.galley(ui, (cell.width() / 2.0 - offset).max(0.0));
        match precedes == is_rtl {
            true => paint(galley, cell.center().x + offset, Align::Min),
            false => paint(galley, cell.center().x - offset, Align::Max),
        }
    }
}
