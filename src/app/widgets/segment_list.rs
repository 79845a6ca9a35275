//! A scrolling list of segments of any length, each with a link to where it came from.
//!
//! Rows wrap, so their heights differ. Only those in sight are made and measured, and every other
//! row counts with a guessed height.

use std::collections::BTreeMap;
use std::hash::Hash;

use egui::{
    Align, CursorIcon, Key, Rect, Role, ScrollArea, Sense, Stroke, Ui, UiBuilder, WidgetInfo, pos2,
    vec2,
};

use super::{SegmentPair, Selection, Text, pressed};
use crate::app::dialogs::Surroundings;
use crate::app::{Action, Actions, theme};
use crate::concordance::Citable;
use crate::corpus::Corpus;

const GUESSED_HEIGHT: f32 = 52.0;
/// The width of the column of origins.
const ORIGIN: f32 = 112.0;

struct MeasuredRow {
    segment: Citable,
    height: f32,
}

/// What a list remembers. Make a new one for other rows.
#[derive(Default)]
pub struct SegmentList {
    measured: BTreeMap<usize, MeasuredRow>,
    pub selection: Option<Selection>,
    /// The number of rows up to the last one in sight.
    pub reached: usize,
}

/// What a list shows in one frame.
pub struct SegmentRows<'a> {
    pub corpus: &'a Corpus,
    pub count: usize,
    /// Makes a row when it first comes into sight.
    pub row: &'a dyn Fn(usize) -> Citable,
    /// The room that is kept free before each row.
    pub indent: f32,
    pub is_selectable: bool,
    /// Where the links to the surrounding text send their actions. Without it there are no links.
    pub actions: Option<&'a mut Actions>,
}

impl SegmentList {
    /// The first row that ends below `top`, and where it starts.
    fn first_below(&self, top: f32) -> (usize, f32) {
        let (mut row, mut start) = (0, 0.0);
        for (&measured, MeasuredRow { height, .. }) in &self.measured {
            let measured_start = start + (measured - row) as f32 * GUESSED_HEIGHT;
            if measured_start > top {
                break;
            } else if measured_start + height > top {
                return (measured, measured_start);
            }
            (row, start) = (measured + 1, measured_start + height);
        }
        let guessed = ((top - start) / GUESSED_HEIGHT).floor().max(0.0);
        (row + guessed as usize, start + guessed * GUESSED_HEIGHT)
    }

    fn height(&self, count: usize) -> f32 {
        let measured: f32 = self.measured.values().map(|row| row.height).sum();
        measured + count.saturating_sub(self.measured.len()) as f32 * GUESSED_HEIGHT
    }

    /// Fills the room that is left. `decorate` is given each row in sight, and its place.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: impl Hash + std::fmt::Debug,
        mut rows: SegmentRows<'_>,
        mut decorate: impl FnMut(&mut Ui, usize, &Citable, Rect),
    ) {
        let mut wants_first = rows.actions.is_some() && pressed(ui, Key::V);
        let margins = [rows.indent, if rows.actions.is_some() { ORIGIN + 16.0 } else { 8.0 }];
        let area = ScrollArea::vertical().id_salt(id).auto_shrink(false);
        area.show_viewport(ui, |ui, viewport| {
            let (all, reached) = (ui.max_rect(), self.reached);
            let (first, mut top) = self.first_below(viewport.top());
            for at in first..rows.count {
                if top > viewport.bottom() {
                    break;
                }
                let made = || MeasuredRow { segment: (rows.row)(at), height: GUESSED_HEIGHT };
                let MeasuredRow { segment, height } = self.measured.entry(at).or_insert_with(made);
                let place =
                    Rect::from_min_size(all.min + vec2(0.0, top), vec2(all.width(), *height));
                let ui = &mut ui.new_child(UiBuilder::new().id_salt(at).max_rect(place));
                let pair =
                    SegmentPair { corpus: rows.corpus, row: at, sides: &segment.sides, margins };
                let rect = pair.show(ui, rows.is_selectable.then_some(&mut self.selection));
                let rule = Stroke::new(1.0, theme::palette(ui).line.gamma_multiply(0.6));
                ui.painter().hline(rect.x_range(), rect.top() + 0.5, rule);
                decorate(ui, at, segment, rect);
                if let Some(actions) = &mut rows.actions {
                    let corner = pos2(rect.right() - ORIGIN - 6.0, rect.top() + 6.0);
                    let link = Rect::from_min_size(corner, vec2(ORIGIN, 20.0));
                    if origin_link(ui, link, rows.corpus, segment)
                        | std::mem::take(&mut wants_first)
                    {
                        actions.push(Action::dialog(Surroundings::new(rows.corpus, segment)));
                    }
                }
                (*height, self.reached) = (rect.height(), at + 1);
                top += rect.height();
            }
            ui.set_min_height(self.height(rows.count));
            if self.reached != reached {
                ui.ctx().request_repaint();
            }
        });
    }
}

/// Draws where a segment came from, and says whether that was clicked.
pub fn origin_link(ui: &Ui, rect: Rect, corpus: &Corpus, segment: &Citable) -> bool {
    let Some(origin) = segment.origin(corpus) else { return false };
    let response = ui.interact(rect, ui.scope_id().with("origin"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Link, true, origin.citation()));
    let colours = theme::palette(ui);
    let colour = if response.hovered() { colours.accent } else { colours.weak };
    Text::new(&origin.short_citation()).size(theme::SMALL).colour(colour).paint(
        ui,
        rect,
        Align::Max,
    );
    let hint = format!("{}\nShow the text around it (V)", origin.citation());
    response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(hint).clicked()
}
