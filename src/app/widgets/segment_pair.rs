//! The two sides of one segment, wrapped side by side with their matches highlighted. The pointer
//! can select words in either side, which are then given as a dictionary would cite them.

use std::ops::Range;

use egui::{Align, CursorIcon, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use super::{Text, copyable};
use crate::concordance::{SideId, dictionary_form};
use crate::corpus::{Corpus, Excerpt};
use crate::text::TokenKind;

const GUTTER: f32 = 20.0;
/// The room above and below the text.
const PADDING: f32 = 7.0;

/// Words that the user is selecting in one side of a segment.
#[derive(Clone)]
pub struct Selection {
    /// The row of the list that they are in.
    pub row: usize,
    pub side: SideId,
    /// The word at which the selection began.
    anchor: Range<usize>,
    bytes: Range<usize>,
    /// The words as a dictionary would print them.
    pub phrase: String,
}

/// A segment that is ready to be drawn as a row.
pub struct SegmentPair<'a> {
    pub corpus: &'a Corpus,
    /// Tells it from the other rows of its list.
    pub row: usize,
    pub sides: &'a [Excerpt; 2],
    /// The room that is kept free at the left and at the right edge.
    pub margins: [f32; 2],
}

impl SegmentPair<'_> {
    /// Adds the row and returns its place. With a `selection`, the pointer selects words in it.
    pub fn show(&self, ui: &mut Ui, mut selection: Option<&mut Option<Selection>>) -> Rect {
        let shown =
            if self.corpus.is_monolingual() { &[SideId::Source][..] } else { &SideId::BOTH };
        let [indent, end] = self.margins;
        let room = ui.available_width() - indent - end - GUTTER * (shown.len() - 1) as f32;
        let width = (room / shown.len() as f32).max(20.0);
        let lay_out = |&side: &SideId| {
            let selected = selection.as_deref().and_then(Option::as_ref);
            let selected = selected.filter(|it| (it.row, it.side) == (self.row, side));
            let Excerpt { text, matches } = &self.sides[side as usize];
            let text = Text::new(text).marks(matches);
            text.selection(selected.map_or(0..0, |it| it.bytes.clone())).lay_out(ui, width)
        };
        let laid: Vec<_> = shown.iter().map(lay_out).collect();
        let height = laid.iter().map(|it| it.size().y).fold(18.0, f32::max) + 2.0 * PADDING;
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        for (&side, laid) in shown.iter().zip(&laid) {
            let text = &self.sides[side as usize].text;
            let left = rect.left() + indent + f32::from(side as u8) * (width + GUTTER);
            let cell =
                Rect::from_min_size(pos2(left, rect.top() + PADDING), vec2(width, laid.size().y));
            let origin = laid.origin(cell, Align::Min);
            laid.paint(ui, origin);
            let sense = if selection.is_some() { Sense::CLICK | Sense::DRAG } else { Sense::CLICK };
            let response = ui.interact(cell, ui.scope_id().with((self.row, side)), sense);
            response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
            copyable(&response, || text.clone());
            let Some(selection) = &mut selection else { continue };
            let response = response.on_hover_cursor(CursorIcon::Text);
            let is_pressed =
                response.clicked() || response.dragged_by(egui::PointerButton::Primary);
            if let Some(point) = response.interact_pointer_pos().filter(|_| is_pressed) {
                let start = ui.input(|input| input.pointer.press_origin()).unwrap_or(point);
                let bytes = [start, point].map(|point| laid.byte_at(origin, point));
                self.select(side, bytes, ui.input(|input| input.modifiers.shift), selection);
                ui.ctx().request_repaint();
            }
        }
        rect
    }

    /// Selects the whole words from one byte to another. If it `extends`, the last anchor stays.
    fn select(
        &self,
        side: SideId,
        [start, end]: [usize; 2],
        extends: bool,
        selection: &mut Option<Selection>,
    ) {
        let (text, corpus_side) = (&self.sides[side as usize].text, side.of(self.corpus));
        let mut words = corpus_side.tokeniser().tokens(text);
        words.retain(|token| token.kind != TokenKind::Symbol);
        let word_at = |byte| {
            let word = words.iter().find(|word| byte < word.range.end).or(words.last());
            word.map(|word| word.range.clone())
        };
        let last = selection.as_ref().filter(|it| (it.row, it.side) == (self.row, side));
        let anchor =
            last.filter(|_| extends).map(|it| it.anchor.clone()).or_else(|| word_at(start));
        let (Some(anchor), Some(word)) = (anchor, word_at(end)) else { return };
        let bytes = anchor.start.min(word.start)..anchor.end.max(word.end);
        if last.is_none_or(|last| last.bytes != bytes) {
            let phrase = dictionary_form(corpus_side, &text[bytes.clone()]);
            *selection = Some(Selection { row: self.row, side, anchor, bytes, phrase });
        }
    }
}
