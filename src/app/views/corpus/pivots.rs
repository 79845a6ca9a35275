//! The check boxes that choose pivot languages, among the third languages that the inputs hold.

use egui::Ui;

use crate::app::widgets::{Text, caption};
use crate::app::{Memo, State};
use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::formats::InputGroups;
use crate::project::Settings;
use crate::text::Lang;

#[derive(Default)]
pub struct Pivots {
    found: Memo<(Vec<Input>, [Lang; 2]), Vec<Lang>>,
}

impl Pivots {
    pub fn show(&mut self, ui: &mut Ui, state: &State, settings: &mut Settings) {
        if settings.kind != CorpusKind::Parallel {
            return;
        }
        let (inputs, [from, to]) = (settings.inputs.clone(), [settings.from, settings.to]);
        let found = self.found.get(&state.worker, (inputs.clone(), [from, to]), || {
            move |progress: &_| Ok(InputGroups::of(&inputs, progress)?.third_languages(from, to))
        });
        ui.add_space(10.0);
        caption(ui, "Pivot");
        // The inputs' own cards say why a file cannot be read.
        let mut offered: Vec<Lang> = found.into_iter().flatten().flatten().copied().collect();
        let unfound: Vec<_> =
            settings.via.iter().filter(|via| !offered.contains(via)).copied().collect();
        offered.extend(unfound);
        if offered.is_empty() {
            let advice = match found {
                Some(_) => "Text in a third language would confirm pairs and find more.",
                None => "Looking for third languages…",
            };
            Text::new(advice).size(12.0).weak().show(ui);
        }
        for language in offered {
            let mut is_used = settings.via.contains(&language);
            let tick = ui.checkbox(&mut is_used, format!("Via {}", language.name()));
            if tick.on_hover_text("Confirm pairs and find more through this language").changed() {
                settings.via.retain(|&via| via != language);
                settings.via.extend(is_used.then_some(language));
            }
        }
        if !settings.via.is_empty() {
            ui.checkbox(&mut settings.pivot_filter, "Drop what has no path back").on_hover_text(
                "Hjelm's filter. The lists get much shorter, and lose some right translations.",
            );
        }
    }
}
