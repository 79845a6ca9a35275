//! The selected entry: its form, and under that how it will print and what needs attention in it.

use egui::{Align, CentralPanel, Frame, Id, Key, Layout, Modifiers, Panel, ScrollArea, Ui};

use super::form::WORD;
use super::inputs::{Focus, Inputs};
use super::list::List;
use crate::app::dialogs::{History, MergeHeadwords};
use crate::app::views::REVIEW;
use crate::app::widgets::{self, Text, caption, entry_preview, field, pressed, submitted};
use crate::app::{Action, Actions, Workspace, theme};
use crate::formats::entry::{Entry, FieldDefinition, Property, Sense};
use crate::project::{Concern, EntryRef, Pair, Part, Problem, Slot};
use crate::text::tidy;

#[derive(Default)]
pub struct Editor {
    /// The headword of a new entry, while it is typed.
    new_headword: Option<String>,
    focuses_new_headword: bool,
    shows_all: bool,
    focus: Option<Focus>,
}

/// What the editor shows.
pub struct Shown<'a> {
    pub work: &'a Workspace,
    /// The entries that have the selected spelling.
    pub entries: &'a [Entry],
    pub problems: &'a [Problem],
    pub own: &'a [FieldDefinition],
    /// The subjects that the lexicon has, the commonest first.
    pub subjects: &'a [String],
}

impl Editor {
    pub fn add(&mut self) {
        (self.new_headword, self.focuses_new_headword) = (Some(String::new()), true);
    }

    /// Selects the entry of a pair, and puts the focus in the definition of its sense.
    pub fn open(&mut self, pair: &Pair, work: &Workspace, list: &mut List) {
        let sense_in = |(homograph, entry): (usize, &Entry)| {
            let has_it =
                |sense: &Sense| sense.translations.iter().any(|it| it.term.text == pair.target);
            Some((homograph, entry.senses.iter().position(has_it)?))
        };
        let entries = work.log.entries(&pair.source);
        let (homograph, sense) = entries.iter().enumerate().find_map(sense_in).unwrap_or_default();
        list.marked.clear();
        list.select(EntryRef { headword: pair.source.clone(), homograph });
        self.new_headword = None;
        self.focus = Some(Focus::Field(Part::Sense(sense), Slot::Property(Property::Definition)));
    }

    pub fn is_adding(&self) -> bool {
        self.new_headword.is_some()
    }

    /// Asks for the headword of a new entry. If the lexicon has it, that entry is selected instead.
    pub fn new_entry(
        &mut self,
        ui: &mut Ui,
        work: &Workspace,
        list: &mut List,
        actions: &mut Actions,
    ) {
        let Some(text) = &mut self.new_headword else { return };
        caption(ui, "New entry");
        if std::mem::take(&mut self.focuses_new_headword) {
            let id = ui.make_persistent_id("New headword");
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let response = field(ui, text, "New headword", 300.0);
        ui.weak("Enter goes on to its translation, and Tab to its part of speech.");
        let is_entered = submitted(ui, &response);
        if response.has_focus() {
            return;
        }
        let headword = tidy(text).into_owned();
        self.new_headword = None;
        ui.ctx().request_repaint();
        if headword.is_empty() || ui.input(|input| input.key_pressed(Key::Escape)) {
            return;
        }
        let is_tabbed = ui.input(|input| input.key_pressed(Key::Tab));
        let class = Slot::Property(Property::PartOfSpeech);
        self.focus = (is_entered.then_some(Focus::NewTranslation(0)))
            .or(is_tabbed.then_some(Focus::Field(Part::Headword, class)));
        list.select(EntryRef { headword: headword.clone(), homograph: 0 });
        if work.log.entries(&headword).is_empty() {
            actions.push(Action::edit_in("Add", move |edit, work| {
                edit.add_classed_entry(&headword, work.grammar(&headword, "").source)
            }));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shown: &Shown, list: &mut List, actions: &mut Actions) {
        let &Shown { work, entries, own, subjects, .. } = shown;
        let Some((place, entry)) =
            list.selected.clone().and_then(|it| Some((it.clone(), entries.get(it.homograph)?)))
        else {
            return;
        };
        if pressed(ui, Key::E) || ui.memory(|it| it.focused().is_none()) && pressed(ui, Key::Enter)
        {
            self.focus = Some(Focus::Field(Part::Headword, WORD));
        }
        self.shows_all ^= ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::L));
        widgets::concordance_key(ui, actions, &place.headword);
        let height = (ui.available_height() * 0.28).clamp(140.0, 220.0).round();
        let below = widgets::split(ui, Panel::bottom, "preview", height);
        below.frame(theme::side(ui).inner_margin(egui::Margin::symmetric(14, 8))).show(ui, |ui| {
            ui.horizontal(|ui| self.tools(ui, work, &place, actions));
            ScrollArea::vertical().id_salt("preview").auto_shrink(false).show(ui, |ui| {
                entry_preview(ui, entry, (entries.len() > 1).then_some(place.homograph + 1));
                shown.problems.iter().for_each(|it| problem(ui, it, &place, list, actions));
            });
        });
        CentralPanel::default().frame(Frame::new()).show(ui, |ui| {
            let id = Id::unique(("entry", list.selections));
            let area = ScrollArea::vertical().id_salt(id).auto_shrink(false).content_margin(12);
            area.show(ui, |ui| {
                let (place, shows_all, focus) = (&place, self.shows_all, self.focus.take());
                let mut inputs = Inputs {
                    work,
                    place,
                    entry,
                    own,
                    subjects,
                    shows_all,
                    id,
                    focus,
                    next_focus: None,
                    actions,
                };
                ui.set_max_width(ui.available_width().min(900.0));
                inputs.form(ui);
                self.focus = inputs.next_focus;
            });
        });
    }

    fn tools(&mut self, ui: &mut Ui, work: &Workspace, place: &EntryRef, actions: &mut Actions) {
        caption(ui, "As it will print");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let history = ui.button("History").on_hover_text("Who changed what, and when (H)");
            if history.clicked() || pressed(ui, Key::H) {
                actions.push(Action::dialog(History::of_headword(&work.log, &place.headword)));
            }
            let has_draft = work.headwords.is_some();
            let review = ui.add_enabled(has_draft, egui::Button::new("Show in Review"));
            if review.on_hover_text("D").clicked() || has_draft && pressed(ui, Key::D) {
                actions.extend([Action::select(&place.headword, None), Action::Show(REVIEW)]);
            }
            let help = "Also show the fields that are empty: forms, variants, notes, \
                        cross-references (Ctrl+L)";
            ui.checkbox(&mut self.shows_all, "All fields").on_hover_text(help);
        });
    }
}

fn problem(
    ui: &mut Ui,
    problem: &Problem,
    place: &EntryRef,
    list: &mut List,
    actions: &mut Actions,
) {
    let Problem { concern, other, .. } = problem;
    ui.horizontal(|ui| {
        let (colour, width) = (theme::palette(ui).warning, ui.available_width() - 170.0);
        Text::new(&format!("! {}", problem.sentence()))
            .size(12.5)
            .colour(colour)
            .within(width)
            .line(ui);
        let has_other = matches!(concern, Concern::NearDuplicate | Concern::ContradictoryStatus);
        if has_other && *other != place.headword && ui.small_button("Go there").clicked() {
            list.select(EntryRef { headword: other.clone(), homograph: 0 });
        }
        if *concern == Concern::NearDuplicate && ui.small_button("Merge into it…").clicked() {
            actions.push(Action::dialog(MergeHeadwords::new(vec![place.headword.clone()], other)));
        }
    });
}
