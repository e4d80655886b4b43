//! A flag for each option that some method declares.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use indexel::{Method, MethodOption, OptionKind};

/// The name and value of each flag given. The library checks the values, since they depend on the method.
pub struct MethodFlags(pub Vec<(&'static str, String)>);

fn declarations() -> impl Iterator<Item = (Method, &'static MethodOption)> {
    Method::ALL.iter().flat_map(|&method| method.options().iter().map(move |option| (method, option)))
}

fn names() -> Vec<&'static str> {
    let mut names = Vec::new();
    for (_, option) in declarations() {
        // `--effort` is a flag of its own, which every method accepts.
        if option.name != "effort" && !names.contains(&option.name) {
            names.push(option.name);
        }
    }
    names
}

fn negation(name: &str) -> String {
    format!("no-{name}")
}

/// A line for each meaning that the name has, led by the methods that share it.
fn help(name: &str) -> String {
    let mut meanings: Vec<(Vec<&str>, String)> = Vec::new();
    for (method, option) in declarations().filter(|(_, option)| option.name == name) {
        let values = match option.kind {
            OptionKind::Number { min, max } => format!("{min} to {max}; "),
            OptionKind::Choice(words) => format!("{}; ", words.join(", ")),
            OptionKind::Template { .. } => "a name, or offsets such as \"-1,0 0,-1\"; ".to_owned(),
            OptionKind::Flag if option.default_value() == "true" => {
                format!("off with --{}; ", negation(name))
            }
            _ => String::new(),
        };
        let meaning =
            format!("{} [{values}default: {}]", option.help.trim_end_matches('.'), option.default_value());
        match meanings.iter_mut().find(|(_, known)| *known == meaning) {
            Some((methods, _)) => methods.push(method.name()),
            None => meanings.push((vec![method.name()], meaning)),
        }
    }
    let lines: Vec<_> =
        meanings.iter().map(|(methods, meaning)| format!("{}: {meaning}", methods.join(", "))).collect();
    lines.join("\n")
}

impl Args for MethodFlags {
    fn augment_args(command: Command) -> Command {
        names().into_iter().fold(command, |command, name| {
            let kinds =
                || declarations().filter(|(_, option)| option.name == name).map(|(_, option)| option.kind);
            let flag = Arg::new(name).long(name).help(help(name)).help_heading("Method options");
            if kinds().all(|kind| kind == OptionKind::Flag) {
                let off = Arg::new(negation(name)).long(negation(name)).action(ArgAction::SetTrue);
                let on = flag.num_args(0..=1).require_equals(true).default_missing_value("true");
                return command.arg(on.value_name("BOOL")).arg(off.overrides_with(name).hide(true));
            }
            let takes_offsets = kinds().any(|kind| matches!(kind, OptionKind::Template { .. }));
            let is_number = kinds().all(|kind| matches!(kind, OptionKind::Number { .. }));
            let flag = flag.allow_hyphen_values(takes_offsets).allow_negative_numbers(true);
            command.arg(flag.value_name(if is_number { "N" } else { "NAME" }))
        })
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for MethodFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |name: &'static str| match matches.try_get_one(&negation(name)) {
            Ok(Some(true)) => Some((name, "false".to_owned())),
            _ => matches.get_one::<String>(name).map(|value| (name, value.clone())),
        };
        Ok(Self(names().into_iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
