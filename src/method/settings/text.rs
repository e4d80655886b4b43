//! Option values as people write them.

use super::{MethodOption, Offset, OptionKind, Settings, Value};
use crate::{Error, ErrorKind, Method, Result};

impl MethodOption {
    /// The default, written as a user would write it.
    pub fn default_value(&self) -> String {
        self.format(&Value::Number(self.default))
    }

    pub(crate) fn format(&self, value: &Value) -> String {
        match (self.kind, value) {
            (_, Value::Offsets(offsets)) => {
                offsets.iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
            }
            (OptionKind::Flag, &Value::Number(number)) => (number == 1).to_string(),
            (OptionKind::Number { .. }, Value::Number(number)) => number.to_string(),
            (_, &Value::Number(position)) => self.words().swap_remove(position as usize),
        }
    }

    fn words(&self) -> Vec<String> {
        match self.kind {
            OptionKind::Choice(words) => words.iter().map(|&word| word.to_owned()).collect(),
            _ => self.named_templates().into_iter().map(|(name, _)| name).collect(),
        }
    }

    fn parse(&self, text: &str) -> Result<Value> {
        let word = text.trim().to_ascii_lowercase();
        let named = || self.words().iter().position(|name| *name == word).map(|at| Value::Number(at as u32));
        let value = match self.kind {
            OptionKind::Flag => match word.as_str() {
                "true" | "on" | "yes" | "1" => Some(Value::Number(1)),
                "false" | "off" | "no" | "0" => Some(Value::Number(0)),
                _ => None,
            },
            OptionKind::Number { .. } => word.parse().ok().map(Value::Number),
            OptionKind::Choice(_) => named(),
            OptionKind::Template { .. } => named().or_else(|| parse_offsets(&word).map(Value::Offsets)),
        };
        value.filter(|value| self.allows(value)).ok_or_else(|| {
            let message = format!("{} cannot be {text:?}; use {}", self.name, self.accepted());
            Error::new(ErrorKind::InvalidOption, message)
        })
    }

    fn accepted(&self) -> String {
        match self.kind {
            OptionKind::Flag => "true or false".to_owned(),
            OptionKind::Number { min, max } => format!("a whole number from {min} to {max}"),
            OptionKind::Choice(words) => format!("one of {}", words.join(", ")),
            OptionKind::Template { max_pixels } => format!(
                "up to {max_pixels} different x,y offsets above the pixel or to its left, such as \"-1,0 0,-1\", \
                 or one of {}",
                self.words().join(", ")
            ),
        }
    }
}

/// Takes `-1,0 0,-1`, `-1,0;0,-1` and `(-1, 0), (0, -1)` alike.
fn parse_offsets(text: &str) -> Option<Vec<Offset>> {
    let text = text.replace('−', "-");
    let fields = text.split(|letter: char| letter.is_whitespace() || ",;()[]".contains(letter));
    let numbers: Vec<i8> =
        fields.filter(|field| !field.is_empty()).map(|field| field.parse().ok()).collect::<Option<_>>()?;
    let (pairs, left_over) = numbers.as_chunks();
    left_over.is_empty().then(|| pairs.iter().map(|&[x, y]| (x, y)).collect())
}

impl Settings {
    pub(crate) fn set(&mut self, method: Method, name: &str, text: &str) -> Result<()> {
        if let Some((option, value)) = self.0.iter_mut().find(|(option, _)| option.name == name) {
            *value = option.parse(text)?;
            return Ok(());
        }
        let names: Vec<_> = self.0.iter().map(|(option, _)| option.name).collect();
        let remedy = if names.is_empty() {
            "it takes none".to_owned()
        } else {
            format!("it takes {}", names.join(", "))
        };
        Err(Error::new(ErrorKind::InvalidOption, format!("{method} has no option {name:?}; {remedy}")))
    }

    /// Each option's name and value, as [`Settings::set`] takes them.
    pub(crate) fn to_text(&self) -> Vec<(String, String)> {
        self.0.iter().map(|(option, value)| (option.name.to_owned(), option.format(value))).collect()
    }
}
