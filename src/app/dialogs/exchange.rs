//! Exporting the lexicon, and taking in the work of others.

use egui::Ui;

use super::save::Destination;
use super::{Dialog, buttons, close_button, focus_first};
use crate::app::preferences::Preferences;
use crate::app::widgets::{
    self, PathField, PathKind, Text, caption, choose, counted, error_card, field,
};
use crate::app::{Action, Actions, Notice, State, Workspace};
use crate::formats::LexiconFormat;
use crate::formats::entry::Filter;
use crate::project::{ExportOptions, Verdict};
use crate::{Error, Result};

pub struct Export {
    format: LexiconFormat,
    destination: Destination,
    /// How many pairs are accepted, once they are counted.
    pairs: Option<usize>,
    /// Conditions as `export --where` takes them, parted by semicolons.
    conditions: String,
    reverse: bool,
}

impl Export {
    pub fn new(work: &Workspace, state: &State) -> Self {
        let format = state.preferences.format.parse().unwrap_or(LexiconFormat::ALL[0]);
        let (from, to) = work.log.direction();
        let name = format!("{} {from}-{to}.{}", work.project.name(), format.extension());
        let destination = Destination::new(state, &name);
        Self { format, destination, pairs: None, conditions: String::new(), reverse: false }
    }

    /// Proposes to export only the pairs that meet some conditions.
    pub fn with_conditions(self, conditions: &[String]) -> Self {
        Self { conditions: conditions.join("; "), ..self }
    }

    /// Asks for the part and the direction.
    fn options(&mut self, ui: &mut Ui, work: &Workspace) -> Result<ExportOptions> {
        caption(ui, "Part");
        let name = "All pairs, or conditions such as subject=law; target_status!=forbidden";
        field(ui, &mut self.conditions, name, ui.available_width());
        let (from, to) = work.log.direction();
        ui.checkbox(&mut self.reverse, format!("Turn it round: {} → {}", to.name(), from.name()));
        let conditions = self.conditions.split(';').map(|text| text.trim().to_owned());
        let conditions: Vec<_> = conditions.filter(|text| !text.is_empty()).collect();
        Filter::parse(&conditions, &work.log.own_fields())?;
        Ok(ExportOptions { conditions, reverse: self.reverse })
    }
}

impl Dialog for Export {
    fn title(&self) -> &str {
        "Export the lexicon"
    }

    fn width(&self) -> f32 {
        580.0
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return ui.close() };
        caption(ui, "Format");
        let formats = LexiconFormat::ALL.map(|format| (format, format.label()));
        if choose(ui, "Format", &mut self.format, &formats, ui.available_width()).changed() {
            self.destination.set_extension(self.format.extension());
        }
        let options = self.options(ui, work);
        if let Err(error) = &options {
            Text::new(&widgets::sentence(error)).weak().rows(3).show(ui);
        }
        caption(ui, "File");
        let accepted =
            || work.log.verdicts().filter(|(_, verdict)| *verdict == Verdict::Accepted).count();
        let advice = match *self.pairs.get_or_insert_with(accepted) {
            0 => "Only accepted pairs are exported, and there are none yet.".to_owned(),
            _ if !self.conditions.trim().is_empty() => {
                "It will hold the pairs that meet the conditions.".to_owned()
            }
            pairs => format!("It will hold {}.", counted(pairs, "accepted pair")),
        };
        let chosen = self.destination.ask(ui, state, &advice, "Export");
        let path = self.destination.path();
        if !path
            .extension()
            .is_some_and(|typed| typed.eq_ignore_ascii_case(self.format.extension()))
        {
            self.format = LexiconFormat::from_path(&path).unwrap_or(self.format);
        }
        let (Some(path), Ok(options)) = (chosen, options) else { return };
        let (project, format) = (work.project.clone(), self.format);
        let remembered = Preferences { format: format.name().into(), ..state.preferences.clone() };
        actions.push(Action::Prefer(remembered));
        state.worker.run("Exporting", move |_| {
            let (count, notes) = project.export_with(&path, format, &options)?;
            let message = format!("Exported {} to {}.", counted(count, "pair"), path.display());
            Ok(if notes.is_empty() {
                Notice::Done(message)
            } else {
                Notice::Warning(format!("{message} {}", notes.join(" ")))
            })
        });
        ui.close();
    }
}

#[derive(Default)]
pub struct Merge {
    is_glossary: bool,
    path: PathField,
    author: String,
    error: Option<Error>,
}

impl Merge {
    pub fn glossary() -> Self {
        Self { is_glossary: true, ..Self::default() }
    }

    pub fn colleague() -> Self {
        Self::default()
    }

    fn action(&self) -> Result<Action> {
        let author = Some(self.author.trim().to_owned()).filter(|name| !name.is_empty());
        Ok(Action::Merge(self.path.existing()?, author))
    }
}

impl Dialog for Merge {
    fn title(&self) -> &str {
        if self.is_glossary { "Import a glossary" } else { "Merge a colleague's work" }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let (about, name, path_kinds, label): (_, _, &[_], _) = match self.is_glossary {
            true => (
                "Its entries are added with all their fields, as one step that you can undo.",
                "The glossary",
                &[PathKind::File],
                "Import",
            ),
            false => (
                "Give their project folder, or a lexicon that they exported.",
                "Their project or export",
                &[PathKind::Folder, PathKind::File],
                "Merge",
            ),
        };
        let about = format!(
            "{about} Where you have decided otherwise, your decision stands and the conflict is listed."
        );
        Text::new(&about).weak().show(ui);
        let path = self.path.show(ui, state, name, path_kinds);
        focus_first(ui, &path.field);
        let author =
            field(ui, &mut self.author, "Whose work a file is (optional)", ui.available_width());
        self.error.iter().for_each(|error| error_card(ui, error));
        if buttons(ui, label, !self.path.is_empty()).clicked()
            || path.entered
            || widgets::submitted(ui, &author)
        {
            match self.action() {
                Ok(action) => {
                    actions.push(action);
                    ui.close();
                }
                Err(error) => self.error = Some(error),
            }
        }
    }
}

/// What an import did with the fields of its file.
pub struct ImportReport {
    pub summary: String,
    pub notes: Vec<String>,
}

impl Dialog for ImportReport {
    fn title(&self) -> &str {
        "Imported"
    }

    fn width(&self) -> f32 {
        680.0
    }

    fn show(&mut self, ui: &mut Ui, _: &State, _: &mut Actions) {
        Text::new(&self.summary).strong().show(ui);
        for note in &self.notes {
            let text = Text::new(note.trim());
            let shown = if note.starts_with(' ') { text } else { text.weak() }.show(ui);
            widgets::copyable(&shown, || self.notes.join("\n"));
        }
        close_button(ui);
    }
}
