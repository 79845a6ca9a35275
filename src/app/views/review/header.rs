//! The headword under the cursor: its spelling, counts and forms, and what can be done to it.

use egui::{Align, Button, Key, Layout, Ui};

use super::compare::Compare;
use crate::app::dialogs::{AcceptAll, IgnoreList, MergeHeadwords};
use crate::app::widgets::{self, LogField, Text, number, pressed, submitted};
use crate::app::{Action, Actions, Headwords, State, Status, Workspace, theme};
use crate::methods::{Entry, Mark};
use crate::project::{self, Change, Kind, WorkState};

#[derive(Default)]
pub struct Header {
    /// The headword that is being respelt.
    respelling: Option<String>,
    wants_focus: bool,
}

pub struct Selected<'a> {
    pub work: &'a Workspace,
    pub headwords: &'a Headwords,
    pub entry: &'a Entry,
}

impl Header {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        selected: &Selected,
        compare: &mut Compare,
        actions: &mut Actions,
    ) {
        let &Selected { work, entry, .. } = selected;
        self.respelling.take_if(|headword| *headword != entry.headword);
        if pressed(ui, Key::W) {
            self.respell(entry);
        }
        if pressed(ui, Key::M) {
            actions.push(Action::dialog(MergeHeadwords::new(work.selected_texts(), "")));
        }
        let layout = Layout::right_to_left(Align::Center);
        ui.allocate_ui_with_layout([ui.available_width(), 30.0].into(), layout, |ui| {
            if !work.settings().monolingual {
                let help = "Accept the best candidates above a confidence";
                if ui.button("Accept all…").on_hover_text(help).clicked() {
                    actions.push(Action::dialog(AcceptAll::default()));
                }
                compare.menu(ui, state, work);
            }
            ui.menu_button("Headword", |ui| self.menu(ui, selected, actions));
            keep_or_drop(ui, selected, actions);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| match self.respelling {
                Some(_) => self.field(ui, work, actions),
                None => self.title(ui, selected),
            });
        });
    }

    fn respell(&mut self, entry: &Entry) {
        (self.respelling, self.wants_focus) = (Some(entry.headword.clone()), true);
    }

    fn field(&mut self, ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
        let (spelling, old) = (work.spelling(&work.selected), work.selected_texts());
        let field = LogField {
            takes_focus: std::mem::take(&mut self.wants_focus),
            ..LogField::new("Spelling of the headword", spelling, ui.available_width().min(280.0))
        };
        let response =
            field.show(ui, work, actions, |new| Action::Respell { old, new, may_merge: false });
        submitted(ui, &response);
        self.respelling.take_if(|_| !response.has_focus());
    }

    fn title(&mut self, ui: &mut Ui, &Selected { work, headwords, entry }: &Selected) {
        let spelling = work.spelling(&entry.headword);
        let headword = Text::new(spelling).size(22.0).strong().line(ui);
        widgets::copyable(&headword, || spelling.to_owned());
        if headword.interact(egui::Sense::CLICK).double_clicked() {
            self.respell(entry);
        }
        let state = match headwords.status(&entry.headword) {
            Some(Status::Ignored) => "ignored",
            Some(Status::Later) => "for later",
            _ => "",
        };
        let marks = Mark::labels(entry, ", ");
        for label in [state, &marks].into_iter().filter(|label| !label.is_empty()) {
            Text::new(label).colour(theme::palette(ui).warning).line(ui);
        }
        let of_pair = work.choice().map(|choice| choice.grammar().source).unwrap_or_default();
        let class =
            of_pair.part_of_speech.or(entry.usual_part_of_speech).map(|class| {
                match of_pair.gender {
                    Some(gender) => format!("{}, {}", class.name(), gender.abbreviation()),
                    None => class.name().to_owned(),
                }
            });
        let count = (entry.count > 0).then(|| format!("{}×", number(entry.count)));
        let has_forms = entry.forms.iter().any(|form| form != spelling);
        for fact in [class, count, has_forms.then(|| entry.forms.join(", "))].into_iter().flatten()
        {
            if ui.available_width() > 30.0 {
                Text::new(&fact).weak().line(ui);
            }
        }
    }

    fn menu(&mut self, ui: &mut Ui, selected: &Selected, actions: &mut Actions) {
        let &Selected { work, headwords, entry } = selected;
        let item =
            |ui: &mut Ui, label: &str, key| ui.add(Button::new(label).shortcut_text(key)).clicked();
        if item(ui, "Accept, and edit the entry", "D") {
            actions.push(Action::Define);
        }
        if item(ui, "Respell", "W") {
            self.respell(entry);
        }
        if item(ui, "Merge into another…", "M") {
            actions.push(Action::dialog(MergeHeadwords::new(work.selected_texts(), "")));
        }
        let spelling = work.spelling(&entry.headword);
        let forms = entry.forms.iter().filter(|it| *it != spelling && **it != entry.headword);
        ui.add_enabled_ui(forms.clone().next().is_some(), |ui| {
            ui.menu_button("Split off a form", |ui| {
                for form in forms.take(20) {
                    if ui.button(Text::new(form).galley(ui, 260.0)).accessible_name(form).clicked()
                    {
                        actions.extend([split_off("Split off", form), Action::select(form, None)]);
                    }
                }
            })
        });
        ui.separator();
        let status = headwords.status(&entry.headword);
        for (state, has_it, label, key) in [
            (WorkState::Later, status == Some(Status::Later), "Keep for later", "L"),
            (WorkState::Ignored, status == Some(Status::Ignored), "Ignore", "I"),
        ] {
            if item(ui, if has_it { "Bring back" } else { label }, key) {
                actions.push(Action::ToggleState(state));
            }
        }
        if ui.button("Ignored headwords…").clicked() {
            actions.push(Action::dialog(IgnoreList::default()));
        }
    }
}

fn split_off(act: &'static str, form: &str) -> Action {
    let form = form.to_owned();
    Action::edit(act, move |edit| {
        edit.split_off(&form);
        Ok(())
    })
}

/// The button that keeps a phrase which was looked up, or drops one that was kept.
fn keep_or_drop(
    ui: &mut Ui,
    &Selected { work, headwords, entry }: &Selected,
    actions: &mut Actions,
) {
    let (headword, added) =
        (&entry.headword, project::Key::new(Kind::HEADWORD, &entry.headword, ""));
    if headwords.is_passing(headword) {
        if ui.button("Keep").on_hover_text("Keep this phrase among the headwords").clicked() {
            actions.push(match headwords.map().has_form(&work.log, headword) {
                true => split_off("Add a headword", headword),
                false => Action::add_headword(headword),
            });
        }
    } else if !work.log.get(&added).is_empty()
        && ui.button("Drop").on_hover_text("Drop this headword of yours").clicked()
    {
        actions.push(Action::record("Drop a headword", vec![Change::new(added, "")]));
    }
}
