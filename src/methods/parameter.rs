//! A method's settings as data, from which its flags and its form are made.

use std::ops::RangeInclusive;

use crate::{Error, Result};

/// One setting of a method, borrowed for reading or changing.
pub struct Parameter<'a> {
    /// Its flag without the dashes, such as `dimensions`.
    pub name: &'static str,
    /// What it does, in one line.
    pub help: &'static str,
    pub value: Value<'a>,
}

/// A setting's value and what it may be.
pub enum Value<'a> {
    Whole(&'a mut u32, RangeInclusive<u32>),
    Real(&'a mut f32, RangeInclusive<f32>),
    Switch(&'a mut bool),
    Choice(&'a mut dyn NamedOptions),
}

/// A setting with a few named values. An enum gets this from `#[derive(clap::ValueEnum)]`.
pub trait NamedOptions {
    fn options(&self) -> Vec<String>;
    fn current(&self) -> String;
    /// Says whether `option` is one of the options.
    fn choose(&mut self, option: &str) -> bool;
}

impl<T: clap::ValueEnum> NamedOptions for T {
    fn options(&self) -> Vec<String> {
        T::value_variants().iter().map(NamedOptions::current).collect()
    }

    fn current(&self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    fn choose(&mut self, option: &str) -> bool {
        T::from_str(option, true).map(|chosen| *self = chosen).is_ok()
    }
}

impl Parameter<'_> {
    /// The value as it would be typed.
    pub fn text(&self) -> String {
        match &self.value {
            Value::Whole(value, _) => value.to_string(),
            Value::Real(value, _) => value.to_string(),
            Value::Switch(value) => value.to_string(),
            Value::Choice(value) => value.current(),
        }
    }

    /// What the value may be, such as `a whole number from 2 to 100`.
    pub fn allowed(&self) -> String {
        match &self.value {
            Value::Whole(_, range) => {
                format!("a whole number from {} to {}", range.start(), range.end())
            }
            Value::Real(_, range) => format!("a number from {} to {}", range.start(), range.end()),
            Value::Switch(_) => "true or false".to_owned(),
            Value::Choice(value) => format!("one of {}", value.options().join(", ")),
        }
    }

    /// Sets the value from typed text, or refuses text that is not allowed.
    pub fn set(&mut self, text: &str) -> Result<()> {
        let done = match &mut self.value {
            Value::Whole(value, range) => {
                text.parse().ok().filter(|new| range.contains(new)).map(|new| **value = new)
            }
            Value::Real(value, range) => {
                text.parse().ok().filter(|new| range.contains(new)).map(|new| **value = new)
            }
            Value::Switch(value) => text.parse().ok().map(|new| **value = new),
            Value::Choice(value) => value.choose(text).then_some(()),
        };
        done.ok_or_else(|| {
            Error::new(format!("{} cannot be {text}", self.name))
                .with_remedy(format!("Give {}.", self.allowed()))
        })
    }
}
