//! The examples of a pair, the best first, side by side with both words highlighted. In Review the
//! user can star one, open it in its surrounding text, or select words in it to make them a headword
//! or a translation.

use egui::{Align, Button, Key, Layout, Rect, RichText, Sense, Ui, vec2};

use super::{
    DIGITS, SegmentList, SegmentRows, Selection, Text, caption, counted, error_card, number,
    pressed,
};
use crate::app::{Action, Actions, Memo, SelectedPair, State, Workspace, curation, theme};
use crate::concordance::{Citable, ExampleKind, ExampleList, Scope, Search, SideId};
use crate::corpus::SegmentId;
use crate::project::Verdict;

/// The room for a star.
const STAR: f32 = 26.0;

/// Which examples are shown.
#[derive(Clone, Default, PartialEq)]
struct Shown {
    generation: u64,
    source: String,
    target: Option<String>,
}

/// A list of examples. Keep it in the view, as it finds them on the worker.
#[derive(Default)]
pub struct Examples {
    shown: Shown,
    found: Memo<Shown, ExampleList>,
    list: SegmentList,
    /// How many there are, once they are found.
    count: usize,
}

impl Examples {
    /// Fills the room that is left with examples of a pair, for reading only. The segments of
    /// `known`, a candidate's own, are among them however the pair is spelt there.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        source: &str,
        target: Option<&str>,
        known: &[SegmentId],
    ) {
        self.list(ui, state, (source, target), known, None);
    }

    /// Shows the examples of the pair under the cursor, which can be starred and selected from.
    pub fn review(&mut self, ui: &mut Ui, state: &State, work: &Workspace, actions: &mut Actions) {
        let choice = work.choice();
        let known = choice.as_ref().map(SelectedPair::examples).unwrap_or_default();
        ui.horizontal(|ui| {
            caption(ui, "Examples");
            if self.count > 0 {
                let reached = format!("{} of {}", number(self.list.reached), number(self.count));
                Text::new(&reached).size(theme::SMALL).weak().line(ui);
            }
            let link = Button::new(RichText::new("Concordance").size(theme::SMALL)).small();
            if (ui.add(link).accessible_name("Show its concordance"))
                .on_hover_text(
                    "Sort and filter every use of the headword, and see its collocates (C)",
                )
                .clicked()
            {
                actions.push(Action::Concordance(None));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.offer(ui, work, actions)
            });
        });
        let pair = (&*work.selected, choice.map(|choice| choice.target));
        self.list(ui, state, pair, known, Some(actions));
    }

    /// Offers to make the selected words a translation or a headword.
    fn offer(&mut self, ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
        let Some(Selection { side, phrase, .. }) = self.list.selection.clone() else {
            Text::new("Click or drag over words to make them a translation or a headword")
                .size(theme::SMALL)
                .weak()
                .line(ui);
            return;
        };
        let dropped = ui.button("×").accessible_name("Drop the selection").clicked()
            || pressed(ui, Key::Escape);
        let label = match side {
            SideId::Source => format!("New headword: “{phrase}”"),
            SideId::Target => format!("Accept as a translation: “{phrase}”"),
        };
        let colours = theme::palette(ui);
        let text = Text::new(&label)
            .strong()
            .colour(colours.surface)
            .galley(ui, ui.available_width() - 24.0);
        let taken =
            ui.add(Button::new(text).fill(colours.accent)).clicked() || pressed(ui, Key::Enter);
        if taken && side == SideId::Source {
            actions.extend([curation::add_headword(&phrase), Action::select(&phrase, None)]);
        } else if taken {
            actions.push(Action::decide(&work.selected, &phrase, Some(Verdict::Accepted)));
            actions.push(Action::select(&work.selected, Some(&phrase)));
        }
        self.list.selection.take_if(|_| taken || dropped);
    }

    fn list(
        &mut self,
        ui: &mut Ui,
        state: &State,
        (source, target): (&str, Option<&str>),
        known: &[SegmentId],
        mut actions: Option<&mut Actions>,
    ) {
        self.count = 0;
        let Some(work) = &state.work else { return };
        let Some(trained) = &work.trained else {
            ui.weak(match work.loading() {
                Some(_) => "The corpus is loading…",
                None => "Examples need the corpus. Build again to load it.",
            });
            return;
        };
        let (generation, corpus) = (work.generation, trained.corpus());
        let shown = Shown { generation, source: source.into(), target: target.map(Into::into) };
        if self.shown != shown {
            (self.shown, self.list) = (shown, SegmentList::default());
        }
        let found = self.found.get(&state.worker, self.shown.clone(), || {
            let (trained, shown, known) = (trained.clone(), self.shown.clone(), known.to_vec());
            move |progress: &_| {
                let concordancer = trained.concordancer_without_training(progress)?;
                Ok(concordancer.examples(&shown.source, shown.target.as_deref(), &known))
            }
        });
        let examples = match found {
            Some(Ok(examples)) => examples,
            Some(Err(error)) => return error_card(ui, error),
            None => return,
        };
        self.count = examples.count();
        remark(ui, work, source, examples, actions.as_deref_mut());
        let starrable = target.filter(|_| actions.is_some());
        let mut stars = Actions::new();
        let mut toggle = |target, example: &Citable| {
            stars.push(curation::toggle_star(work, corpus, [source, target], example));
        };
        if let Some(target) = starrable {
            let is_pressed =
                |&at: &usize| pressed(ui, DIGITS[at]) || at == 0 && pressed(ui, Key::S);
            for at in (0..DIGITS.len().min(self.count)).filter(is_pressed) {
                toggle(target, &examples.get(at));
            }
        }
        let rows = SegmentRows {
            corpus,
            count: self.count,
            row: &|at| examples.get(at),
            indent: if actions.is_some() { STAR } else { 0.0 },
            is_selectable: actions.is_some(),
            actions: actions.as_deref_mut(),
        };
        self.list.show(ui, ("examples", source, target), rows, |ui, at, example, rect| {
            if let Some(target) = starrable
                && star(ui, rect, at, curation::is_starred(work, [source, target], example))
            {
                toggle(target, example);
            }
        });
        actions.into_iter().for_each(|actions| actions.append(&mut stars));
    }
}

/// Says what the examples are, unless they simply show the pair.
fn remark(
    ui: &mut Ui,
    work: &Workspace,
    headword: &str,
    examples: &ExampleList,
    actions: Option<&mut Actions>,
) {
    let [from, to] = [work.settings().from, work.settings().to].map(|language| language.name());
    let remark = match examples.kind {
        _ if examples.in_other_language > 0 => {
            let segments = counted(examples.in_other_language, "segment");
            format!("The {from} text does not have it, but the {to} text does, in {segments}.")
        }
        _ if examples.count() == 0 => "The corpus has no example of it.".into(),
        ExampleKind::Unrelated if work.corpus().is_some_and(|it| !it.is_monolingual()) => {
            "Each side shows its own word in use. They are not translations of each other.".into()
        }
        ExampleKind::HeadwordOnly => {
            "The two were not found together. These are other uses of the headword.".into()
        }
        _ => return,
    };
    ui.weak(remark);
    if let Some(actions) = actions.filter(|_| examples.in_other_language > 0)
        && ui.button(format!("Search the {to} text")).clicked()
    {
        actions.push(Action::Concordance(Some(Search::for_phrase(headword, Scope::Target))));
    }
}

/// Says whether the star was clicked.
fn star(ui: &mut Ui, row: Rect, at: usize, is_starred: bool) -> bool {
    let colours = theme::palette(ui);
    let (sign, colour) = if is_starred { ("★", colours.warning) } else { ("☆", colours.weak) };
    let button = Button::new(RichText::new(sign).color(colour)).frame(false).sense(Sense::CLICK);
    let name = format!("{} example {}", if is_starred { "Unstar" } else { "Star" }, at + 1);
    let response =
        ui.place(Rect::from_min_size(row.min + vec2(0.0, 3.0), vec2(STAR - 4.0, 24.0)), button);
    response.accessible_name(name).on_hover_text("Starred examples go into the lexicon").clicked()
}
