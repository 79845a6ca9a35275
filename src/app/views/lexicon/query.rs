//! The controls above the list: the search, what needs attention, the order and the filter.

use egui::containers::menu::MenuButton;
use egui::{Button, ScrollArea, Ui};

use super::listing::{Query, Scope, Snapshot};
use crate::app::widgets::{
    Text, choose, field, form_menu, number, pick_list, search_field, sentence, submitted,
};
use crate::formats::entry::{Condition, Field, FieldDefinition, Level, Property, Test};
use crate::project::Concern;
use crate::{Error, Result};

#[derive(Clone, Copy, Default, PartialEq)]
enum Comparison {
    #[default]
    Is,
    IsNot,
    Contains,
    Lacks,
    IsEmpty,
    IsGiven,
}

const COMPARISONS: [(Comparison, &str); 6] = [
    (Comparison::Is, "is"),
    (Comparison::IsNot, "is not"),
    (Comparison::Contains, "contains"),
    (Comparison::Lacks, "does not contain"),
    (Comparison::IsEmpty, "is empty"),
    (Comparison::IsGiven, "is not empty"),
];

/// The form for one more condition of the filter.
#[derive(Default)]
pub struct ConditionForm {
    is_open: bool,
    field: Option<Field>,
    comparison: Comparison,
    value: String,
    error: Option<Error>,
}

/// A condition as `export --where` takes it.
pub fn as_text(condition: &Condition, own: &[FieldDefinition]) -> String {
    let (name, not) = (condition.field.name(own), if condition.negated { "!" } else { "" });
    match &condition.test {
        Test::OneOf(values) => format!("{name}{not}={}", values.join("|")),
        Test::Contains(part) => format!("{name}{not}~{part}"),
    }
}

fn in_words(Condition { field, test, negated }: &Condition, own: &[FieldDefinition]) -> String {
    let (comparison, value) = match (test, negated) {
        (Test::Contains(part), false) => (Comparison::Contains, part.clone()),
        (Test::Contains(part), true) => (Comparison::Lacks, part.clone()),
        (Test::OneOf(values), _) => match (values.concat(), negated) {
            (value, false) if value.is_empty() => (Comparison::IsEmpty, value),
            (value, true) if value.is_empty() => (Comparison::IsGiven, value),
            (value, false) => (Comparison::Is, pick_list(field, own, &value).1),
            (value, true) => (Comparison::IsNot, pick_list(field, own, &value).1),
        },
    };
    format!("{} {} {value}", field.label(), COMPARISONS[comparison as usize].1).trim().to_owned()
}

/// Every field with its name for people.
pub fn field_options(own: &[FieldDefinition]) -> Vec<(Field, String)> {
    let label = |field: &Field| match field.property {
        Property::Own(_) => format!("{} ({})", field.label(), field.level.name()),
        _ => field.label(),
    };
    Field::all(own).map(|field| (field.clone(), label(&field))).collect()
}

/// A field for a value of `of`, which is a drop-down list if that has a pick list. Says whether
/// Enter was pressed in it.
pub fn value_input(
    ui: &mut Ui,
    of: &Field,
    own: &[FieldDefinition],
    value: &mut String,
    width: f32,
) -> bool {
    let choices = pick_list(of, own, "").0.texts;
    if choices.is_empty() {
        let response = field(ui, value, "Value", width);
        return submitted(ui, &response);
    }
    if !choices.contains(value) {
        value.clear();
    }
    let options = choices.into_iter().map(|choice| (choice.clone(), choice));
    let options: Vec<_> = options.chain([(String::new(), "none".to_owned())]).collect();
    choose(ui, "Value", value, &options, width);
    false
}

impl ConditionForm {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        query: &mut Query,
        snapshot: &Snapshot,
        own: &[FieldDefinition],
    ) {
        let search =
            search_field(ui, &mut query.search, "Search the lexicon", ui.available_width());
        submitted(ui, &search);
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (4.0, 5.0);
            ui.style_mut().override_font_id = Some(egui::FontId::proportional(12.5));
            let counted = |label: &str, count: usize| format!("{label} ({})", number(count));
            let concerns = Concern::ALL.into_iter().zip(snapshot.concerned);
            let scopes: Vec<_> =
                [
                    (Scope::All, "All entries".to_owned()),
                    (Scope::WithProblems, counted("Needs attention", snapshot.with_problems)),
                ]
                .into_iter()
                .chain(concerns.map(|(concern, count)| {
                    (Scope::With(concern), counted(concern.label(), count))
                }))
                .collect();
            let width = ui.available_width() - 112.0;
            ui.allocate_ui([width, 24.0].into(), |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                choose(ui, "Show", &mut query.scope, &scopes, width)
            });
            let is_sorted = query.sort_by.is_some() || query.is_descending;
            let sort = Button::new("Sort").selected(is_sorted).min_size([50.0, 0.0].into());
            MenuButton::from_button(sort).config(form_menu()).ui(ui, |ui| sorting(ui, query, own));
            let filter = Button::new("Filter").selected(self.is_open).min_size([50.0, 0.0].into());
            self.is_open ^= ui.add(filter).clicked();
        });
        if self.is_open {
            self.form(ui, query, own);
        }
        query.filter.conditions.retain(|condition| {
            let label = in_words(condition, own);
            let text = Text::new(&label).galley(ui, ui.available_width() - 40.0);
            let chip = ui.add_sized(
                [ui.available_width(), 24.0],
                Button::new(text).right_text("×").selected(true),
            );
            !chip
                .accessible_name(format!("Only where {label}"))
                .on_hover_text("Drop this condition")
                .clicked()
        });
    }

    fn form(&mut self, ui: &mut Ui, query: &mut Query, own: &[FieldDefinition]) {
        let field = self.field.get_or_insert(Field::new(Level::Sense, Property::Subject));
        choose(ui, "Field to filter by", field, &field_options(own), ui.available_width());
        let (field, mut is_added) = (field.clone(), false);
        ui.horizontal(|ui| {
            choose(ui, "Comparison", &mut self.comparison, &COMPARISONS, 96.0);
            if !matches!(self.comparison, Comparison::IsEmpty | Comparison::IsGiven) {
                is_added =
                    value_input(ui, &field, own, &mut self.value, ui.available_width() - 72.0);
            }
            is_added |= ui.button("Apply").clicked();
        });
        if is_added {
            self.error =
                self.condition(field, own).map(|it| query.filter.conditions.push(it)).err();
            self.is_open = self.error.is_some();
        }
        self.error.iter().for_each(|error| drop(Text::new(&sentence(error)).weak().show(ui)));
    }

    fn condition(&self, field: Field, own: &[FieldDefinition]) -> Result<Condition> {
        use Comparison::{Contains, Is, IsEmpty, IsGiven, IsNot, Lacks};
        let test = match self.comparison {
            Is | IsNot => Test::OneOf(vec![field.normalise(&self.value, own)?]),
            Contains | Lacks => Test::Contains(field.normalise(&self.value, own)?),
            IsEmpty | IsGiven => Test::OneOf(vec![String::new()]),
        };
        Ok(Condition { field, test, negated: matches!(self.comparison, IsNot | Lacks | IsGiven) })
    }
}

fn sorting(ui: &mut Ui, query: &mut Query, own: &[FieldDefinition]) {
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.checkbox(&mut query.is_descending, "From Z to A");
    ui.separator();
    ScrollArea::vertical().max_height(380.0).min_scrolled_height(380.0).show(ui, |ui| {
        for (at, (field, label)) in field_options(own).into_iter().enumerate() {
            // The first field is the headword.
            ui.radio_value(
                &mut query.sort_by,
                Some(field).filter(|_| at > 0),
                format!("By {label}"),
            );
        }
    });
}
