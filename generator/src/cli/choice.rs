//! Options whose values are enums of the library, which knows nothing of clap.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Each choice is a value, its name with any aliases after `|`, and its help, which may be empty.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &[(T, &'static str, &'static str)],
) -> impl TypedValueParser<Value = T> + use<T> {
    let possible = |&(value, names, help): &(T, &'static str, &'static str)| {
        let mut names = names.split('|');
        let named = PossibleValue::new(names.next().unwrap_or_default()).aliases(names);
        (value, if help.is_empty() { named } else { named.help(help) })
    };
    let choices: Vec<(T, PossibleValue)> = choices.iter().map(possible).collect();
    PossibleValuesParser::new(choices.iter().map(|(_, name)| name.clone())).map(move |given| {
        let found = choices.iter().find(|(_, name)| name.matches(&given, true));
        found.expect("clap has checked the value").0
    })
}
