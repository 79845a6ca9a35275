//! The pair under the cursor: why it ranks where it does, and what the user adds to it.

use egui::{Key, Response, Ui};

use crate::app::dialogs::History;
use crate::app::widgets::{Choices, LogField, Text, log_field, pressed, submitted};
use crate::app::{Action, Actions, SelectedPair, Workspace};
use crate::methods::Evidence;
use crate::project::Kind;
use crate::text::PartOfSpeech;

fn reasons(choice: &SelectedPair) -> String {
    let Some(found) = choice.candidate else {
        return "This translation was given by a person, not found by the method.".to_owned();
    };
    // Shared contexts have a line of their own.
    let listed =
        found.evidence.iter().filter(|evidence| !matches!(evidence, Evidence::SharedContexts(_)));
    match listed.map(ToString::to_string).collect::<Vec<_>>().join(" ") {
        none if none.is_empty() => {
            format!("The method gives it a score of {:.2}.", found.score.value())
        }
        reasons => reasons,
    }
}

/// Says whether the user asked to edit the translation.
pub fn details(
    ui: &mut Ui,
    work: &Workspace,
    choice: &SelectedPair,
    actions: &mut Actions,
) -> bool {
    let pair = &choice.stored;
    let is_other_form =
        pair.source != work.spelling(&work.selected) || pair.target != choice.spelling();
    let mut reasons = reasons(choice);
    if is_other_form && choice.verdict.is_some() {
        reasons = format!("It was decided as {pair}. {reasons}");
    }
    ui.allocate_ui([ui.available_width(), 38.0].into(), |ui| {
        ui.set_min_height(38.0);
        ui.horizontal_top(|ui| {
            let width = ui.available_width() * 0.3;
            Text::new(choice.spelling()).strong().rows(2).within(width).show(ui);
            Text::new(&reasons).weak().rows(2).show(ui);
        });
    });
    let fields = ui.horizontal(|ui| {
        let part = part_of_speech(ui, work, choice, actions);
        let key = pair.key(Kind::NOTE);
        let note = log_field(ui, work, key, "Note", ui.available_width() - 128.0, actions);
        submitted(ui, &part);
        if pressed(ui, Key::N) {
            note.request_focus();
        }
        let edit =
            ui.button("Edit").on_hover_text("Respell the translation, and accept it (E)").clicked();
        if ui.button("History").on_hover_text("Who decided what, and when (H)").clicked()
            || pressed(ui, Key::H)
        {
            actions.push(Action::dialog(History::new(&work.log, &pair.source, &pair.target)));
        }
        edit
    });
    fields.inner
}

/// The field for the part of speech, which starts out with the draft's. It takes any words.
fn part_of_speech(
    ui: &mut Ui,
    work: &Workspace,
    choice: &SelectedPair,
    actions: &mut Actions,
) -> Response {
    let pair = choice.stored.clone();
    let known =
        work.log.target_class(&pair).part_of_speech.or(choice.grammar().target.part_of_speech);
    let value = match work.log.get(&pair.key(Kind::PART_OF_SPEECH)) {
        "" => known.map_or("", PartOfSpeech::name),
        given => given,
    };
    let field = LogField {
        choices: Choices::one_of(
            PartOfSpeech::ALL.iter().map(|class| class.name().to_owned()).collect(),
        ),
        takes_focus: pressed(ui, Key::P),
        ..LogField::new("Part of speech", value, 134.0)
    };
    let shown = ui.push_id(pair.clone(), |ui| {
        field.show(ui, work, actions, |text| {
            Action::edit("Part of speech", move |edit| {
                edit.set_part_of_speech(&pair, &text);
                Ok(())
            })
        })
    });
    shown.inner
}
