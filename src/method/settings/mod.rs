//! Method options. Each is declared once; the command line, the page and the file all follow that.

#[cfg(feature = "encode")]
mod text;

/// A neighbour's place, as (x, y) from the pixel being coded.
pub(crate) type Offset = (i8, i8);

/// Lists the named templates. Their order is part of the format.
pub(crate) type Presets = fn() -> Vec<(String, Vec<Offset>)>;

/// An option of a [`Method`](crate::Method).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MethodOption {
    /// The name, as in `--name` on the command line.
    pub name: &'static str,
    /// What it does, in a line.
    pub help: &'static str,
    /// The values that it takes.
    pub kind: OptionKind,
    /// A number, or the position of a choice or named template.
    pub(crate) default: u32,
    pub(crate) presets: Option<Presets>,
}

/// The values that a [`MethodOption`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionKind {
    /// `true` or `false`.
    Flag,
    /// A whole number.
    Number {
        /// The least allowed.
        min: u32,
        /// The greatest allowed.
        max: u32,
    },
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A template's name, or offsets such as `-1,0 0,-1`.
    Template {
        /// The most offsets allowed.
        max_pixels: usize,
    },
}

impl MethodOption {
    const fn new(name: &'static str, help: &'static str, kind: OptionKind, default: u32) -> Self {
        Self { name, help: if cfg!(decoder) { "" } else { help }, kind, default, presets: None }
    }

    pub(crate) const fn flag(name: &'static str, help: &'static str, default: bool) -> Self {
        Self::new(name, help, OptionKind::Flag, default as u32)
    }

    pub(crate) const fn number(
        name: &'static str,
        help: &'static str,
        range: [u32; 2],
        default: u32,
    ) -> Self {
        Self::new(name, help, OptionKind::Number { min: range[0], max: range[1] }, default)
    }

    pub(crate) const fn choice(
        name: &'static str,
        help: &'static str,
        words: &'static [&'static str],
        default: u32,
    ) -> Self {
        Self::new(name, help, OptionKind::Choice(words), default)
    }

    /// The first preset is the default.
    pub(crate) const fn template(
        name: &'static str,
        help: &'static str,
        max_pixels: usize,
        presets: Presets,
    ) -> Self {
        Self { presets: Some(presets), ..Self::new(name, help, OptionKind::Template { max_pixels }, 0) }
    }

    /// A template option's named templates, each with its offsets as (x, y).
    pub fn named_templates(&self) -> Vec<(String, Vec<(i8, i8)>)> {
        self.presets.map_or_else(Vec::new, |presets| presets())
    }

    /// Checks a value, whether a user typed it or a file holds it.
    pub(crate) fn allows(&self, value: &Value) -> bool {
        match (self.kind, value) {
            (OptionKind::Flag, &Value::Number(number)) => number <= 1,
            (OptionKind::Number { min, max }, Value::Number(number)) => (min..=max).contains(number),
            (OptionKind::Choice(words), &Value::Number(number)) => (number as usize) < words.len(),
            #[cfg(feature = "classic")]
            (OptionKind::Template { .. }, &Value::Number(number)) => {
                (number as usize) < self.named_templates().len()
            }
            #[cfg(feature = "classic")]
            (OptionKind::Template { max_pixels }, Value::Offsets(offsets)) => {
                let is_known = |&(x, y): &Offset| (y < 0 || (y == 0 && x < 0)) && x > i8::MIN && y > i8::MIN;
                let is_first = |(at, offset): (usize, &Offset)| !offsets[..at].contains(offset);
                offsets.len() <= max_pixels
                    && offsets.iter().all(is_known)
                    && offsets.iter().enumerate().all(is_first)
            }
            _ => false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    /// A number, a flag, or the position of a choice or named template.
    Number(u32),
    #[cfg(not(decoder))]
    Offsets(Vec<Offset>),
}

/// A checked value for each option of a method. Asking for an undeclared option is a bug, and panics.
#[derive(Clone, Debug)]
pub(crate) struct Settings(pub(crate) Vec<(&'static MethodOption, Value)>);

impl Settings {
    pub(crate) fn defaults(options: &'static [MethodOption]) -> Self {
        Self(options.iter().map(|option| (option, Value::Number(option.default))).collect())
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(option, _)| option.name == name)
    }

    fn get(&self, name: &str) -> &(&'static MethodOption, Value) {
        self.0.iter().find(|(option, _)| option.name == name).expect("an undeclared option")
    }

    /// A number, or the position of a choice among its words.
    pub(crate) fn number(&self, name: &str) -> u32 {
        match self.get(name).1 {
            Value::Number(number) => number,
            #[cfg(not(decoder))]
            Value::Offsets(_) => unreachable!(),
        }
    }

    pub(crate) fn flag(&self, name: &str) -> bool {
        self.number(name) == 1
    }

    pub(crate) fn choice(&self, name: &str) -> &'static str {
        match self.get(name).0.kind {
            OptionKind::Choice(words) => words[self.number(name) as usize],
            _ => unreachable!(),
        }
    }

    pub(crate) fn template(&self, name: &str) -> Vec<Offset> {
        match self.get(name) {
            (option, Value::Number(preset)) => option.named_templates().swap_remove(*preset as usize).1,
            #[cfg(not(decoder))]
            (_, Value::Offsets(offsets)) => offsets.clone(),
        }
    }
}
