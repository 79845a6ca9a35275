//! The example segments of a pair, side by side with both words highlighted. In Review the user can
//! star an example, or select words in it to make them a headword or a translation.

use std::ops::Range;

use egui::{
    Align, Button, CursorIcon, Key, Layout, Rect, RichText, Role, ScrollArea, Sense, Stroke, Ui,
    WidgetInfo, pos2, vec2,
};

use super::{DIGITS, Text, caption, copyable, error_card, pressed};
use crate::app::{Action, Actions, Memo, SelectedPair, State, Workspace, theme};
use crate::corpus::{Corpus, CorpusKind, Excerpt, SegmentId, Side};
use crate::formats::Usage;
use crate::project::{self, Change, Kind, Verdict};
use crate::text::{TokenKind, Tokeniser};

const FIRST: usize = 12;
const MORE: usize = 40;
const STAR: f32 = 26.0;
const GUTTER: f32 = 20.0;

/// Words that the user is selecting in one side of an example.
#[derive(Clone)]
struct Selection {
    row: usize,
    side: usize,
    anchor: Range<usize>,
    bytes: Range<usize>,
    /// The words as a dictionary would print them.
    phrase: String,
}

/// Which examples are shown.
#[derive(Clone, Default, PartialEq)]
struct Shown {
    generation: u64,
    source: String,
    target: Option<String>,
    /// How many more than at first the user has asked for.
    extra: usize,
}

/// A list of examples. Keep it in the view, as it finds them on the worker.
#[derive(Default)]
pub struct Examples {
    shown: Shown,
    rows: Memo<Shown, Vec<[Excerpt; 2]>>,
    selection: Option<Selection>,
}

/// The dictionary form of one word, or several words each in its usual letter case.
pub(super) fn dictionary_form(side: &Side, text: &str) -> String {
    let Some(phrase) = side.phrase(text) else { return text.to_owned() };
    let vocabulary = side.vocabulary();
    match phrase.single() {
        Some(word) => vocabulary[vocabulary.lemma(word)].written.to_string(),
        None => {
            (side.occurrences(&phrase).take(500).find(|&at| side.words_at(at) == phrase.words()))
                .map_or_else(|| text.to_owned(), |at| side.spell(at))
        }
    }
}

impl Examples {
    /// Fills the room that is left with examples of a pair, for reading only. The segments of
    /// `first`, a candidate's own, lead.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        source: &str,
        target: Option<&str>,
        first: &[SegmentId],
    ) {
        self.list(ui, state, (source, target), first, None);
    }

    /// Shows the examples of the pair under the cursor, which can be starred and selected from.
    pub fn review(&mut self, ui: &mut Ui, state: &State, work: &Workspace, actions: &mut Actions) {
        let choice = work.choice();
        let first = choice.map(SelectedPair::examples).unwrap_or_default();
        ui.horizontal(|ui| {
            caption(ui, "Examples");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.offer(ui, work, actions)
            });
        });
        self.list(
            ui,
            state,
            (&work.selected, choice.map(|choice| choice.target)),
            first,
            Some(actions),
        );
    }

    /// Offers to make the selected words a translation or a headword.
    fn offer(&mut self, ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
        let Some(Selection { side, phrase, .. }) = self.selection.clone() else {
            Text::new("Click or drag over words to make them a translation or a headword")
                .size(theme::SMALL)
                .weak()
                .line(ui);
            return;
        };
        let dropped = ui.button("×").accessible_name("Drop the selection").clicked()
            || pressed(ui, Key::Escape);
        let label = format!("{} “{phrase}”", ["New headword:", "Accept as a translation:"][side]);
        let colours = theme::palette(ui);
        let text = Text::new(&label)
            .strong()
            .colour(colours.surface)
            .galley(ui, ui.available_width() - 24.0);
        let taken =
            ui.add(Button::new(text).fill(colours.accent)).clicked() || pressed(ui, Key::Enter);
        if taken && side == 0 {
            let headword = Change::new(project::Key::new(Kind::HEADWORD, &phrase, ""), "added");
            actions.extend([
                Action::record("Add a headword", vec![headword]),
                Action::select(&phrase, None),
            ]);
        } else if taken {
            actions.push(Action::decide(&work.selected, &phrase, Some(Verdict::Accepted)));
            actions.push(Action::select(&work.selected, Some(&phrase)));
        }
        self.selection.take_if(|_| taken || dropped);
    }

    fn list(
        &mut self,
        ui: &mut Ui,
        state: &State,
        (source, target): (&str, Option<&str>),
        first: &[SegmentId],
        mut actions: Option<&mut Actions>,
    ) {
        let Some((work, corpus)) =
            state.work.as_ref().and_then(|work| Some((work, work.corpus()?)))
        else {
            let is_loading = state.work.as_ref().is_some_and(|work| work.loading().is_some());
            ui.weak(if is_loading {
                "The corpus is loading…"
            } else {
                "Examples need the corpus. Build again to load it."
            });
            return;
        };
        if (self.shown.generation, &*self.shown.source, self.shown.target.as_deref())
            != (work.generation, source, target)
        {
            let (source, target) = (source.into(), target.map(Into::into));
            self.shown = Shown { generation: work.generation, source, target, extra: 0 };
            self.selection = None;
        }
        let limit = FIRST + self.shown.extra;
        let found = self.rows.get(&state.worker, self.shown.clone(), || {
            let (corpus, Shown { source, target, .. }, first) =
                (corpus.clone(), self.shown.clone(), first.to_vec());
            move |_: &_| Ok(corpus.side_by_side(&source, target.as_deref(), &first, limit + 1))
        });
        // While more are being found, those already shown stay, and so does the scrolling.
        let rows = match found.is_some() || self.shown.extra > 0 {
            true => self.rows.latest(),
            false => None,
        };
        let rows = match rows {
            Some(Ok(rows)) => rows,
            Some(Err(error)) => return error_card(ui, error),
            None => return,
        };
        let is_parallel = corpus.kind() == CorpusKind::Parallel;
        match rows.first() {
            None => drop(ui.weak("The corpus has no example of it.")),
            Some(_) if !is_parallel => drop(ui.weak(
                "Each side shows its own word in use. They are not translations of each other.",
            )),
            Some([_, other]) if target.is_some() && other.matches.is_empty() => {
                ui.weak("The two were not found together. These are other uses of the headword.");
            }
            Some(_) => {}
        }
        let area = ScrollArea::vertical().id_salt(("examples", source, target)).auto_shrink(false);
        area.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (at, sides) in rows.iter().enumerate().take(limit) {
                let selection = actions.is_some().then_some(&mut self.selection);
                let rect = example(ui, corpus, at, sides, selection);
                if let (Some(actions), Some(target), true) = (&mut actions, target, is_parallel) {
                    let usage =
                        Usage { source: sides[0].text.clone(), target: sides[1].text.clone() };
                    let is_starred =
                        !work.log.get(&work.log.star(source, target, &usage, true).key).is_empty();
                    if star(ui, rect, at, is_starred) {
                        let act = if is_starred { "Unstar" } else { "Star" };
                        actions.push(Action::record(
                            act,
                            vec![work.log.star(source, target, &usage, !is_starred)],
                        ));
                    }
                }
            }
            ui.add_space(8.0);
            if rows.len() > limit && ui.button("More examples").clicked() {
                self.shown.extra += MORE;
            }
        });
    }
}

/// Says whether the star was clicked or its key pressed.
fn star(ui: &mut Ui, row: Rect, at: usize, is_starred: bool) -> bool {
    let colours = theme::palette(ui);
    let (sign, colour) = if is_starred { ("★", colours.warning) } else { ("☆", colours.weak) };
    let button = Button::new(RichText::new(sign).color(colour)).frame(false).sense(Sense::CLICK);
    let name = format!("{} example {}", if is_starred { "Unstar" } else { "Star" }, at + 1);
    let response =
        ui.place(Rect::from_min_size(row.min + vec2(0.0, 3.0), vec2(STAR - 4.0, 24.0)), button);
    response.accessible_name(name).on_hover_text("Starred examples go into the lexicon").clicked()
        || DIGITS.get(at).is_some_and(|&digit| pressed(ui, digit))
        || at == 0 && pressed(ui, Key::S)
}

/// Draws the two sides of one example. With a `selection`, the pointer selects words in them.
fn example(
    ui: &mut Ui,
    corpus: &Corpus,
    row: usize,
    sides: &[Excerpt; 2],
    mut selection: Option<&mut Option<Selection>>,
) -> Rect {
    // Laying text out is most of a frame's work, so a row below the edge gets a guessed height.
    if ui.cursor().top() > ui.clip_rect().bottom() {
        return ui.allocate_exact_size(vec2(ui.available_width(), 52.0), Sense::hover()).0;
    }
    let indent = if selection.is_some() { STAR } else { 0.0 };
    let width = ((ui.available_width() - indent - GUTTER - 8.0) / 2.0).max(20.0);
    let laid = [0, 1].map(|side| {
        let selected = selection
            .as_deref()
            .and_then(Option::as_ref)
            .filter(|s| (s.row, s.side) == (row, side));
        let text = Text::new(&sides[side].text).marks(&sides[side].matches);
        text.selection(selected.map_or(0..0, |selected| selected.bytes.clone())).lay_out(ui, width)
    });
    let height = laid[0].size().y.max(laid[1].size().y) + 14.0;
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    if !ui.is_rect_visible(rect) {
        return rect;
    }
    ui.painter().hline(
        rect.x_range(),
        rect.top() + 0.5,
        Stroke::new(1.0, theme::palette(ui).line.gamma_multiply(0.6)),
    );
    for (side, (laid, Excerpt { text, .. })) in laid.iter().zip(sides).enumerate() {
        let left = rect.left() + indent + side as f32 * (width + GUTTER);
        let cell = Rect::from_min_size(pos2(left, rect.top() + 7.0), vec2(width, laid.size().y));
        let origin = laid.origin(cell, Align::Min);
        laid.paint(ui, origin);
        let sense = if selection.is_some() { Sense::CLICK | Sense::DRAG } else { Sense::CLICK };
        let response = ui.interact(cell, ui.scope_id().with((row, side)), sense);
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
        copyable(&response, || text.clone());
        let Some(selection) = &mut selection else { continue };
        let response = response.on_hover_cursor(CursorIcon::Text);
        let is_pressed = response.clicked() || response.dragged_by(egui::PointerButton::Primary);
        let Some(point) = response.interact_pointer_pos().filter(|_| is_pressed) else { continue };
        let language_side = [corpus.source(), corpus.target()][side];
        let mut words = Tokeniser::new(language_side.language()).tokens(text);
        words.retain(|token| token.kind != TokenKind::Symbol);
        let word_at = |point| {
            let byte = laid.byte_at(origin, point);
            words
                .iter()
                .find(|word| byte < word.range.end)
                .or(words.last())
                .map(|word| word.range.clone())
        };
        let (start, extends) =
            ui.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        let kept = selection.as_ref().filter(|s| extends && (s.row, s.side) == (row, side));
        let anchor =
            kept.map(|kept| kept.anchor.clone()).or_else(|| word_at(start.unwrap_or(point)));
        if let (Some(anchor), Some(word)) = (anchor, word_at(point)) {
            let bytes = anchor.start.min(word.start)..anchor.end.max(word.end);
            let phrase = dictionary_form(language_side, &text[bytes.clone()]);
            **selection = Some(Selection { row, side, anchor, bytes, phrase });
            ui.ctx().request_repaint();
        }
    }
    rect
}
