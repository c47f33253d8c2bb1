//! Turns the options that the library advises, such as `‹group: sl2›`, into flags for a shell.

use std::borrow::Cow;

/// The text with `--group sl2` for each such option. Its value may be someone else's text.
pub(super) fn with_flags(text: &str) -> Cow<'_, str> {
    if !text.contains('›') {
        return text.into();
    }
    let reworded = |part: &str| {
        let (before, advice) = part.strip_suffix('›')?.rsplit_once('‹')?;
        let (name, value) = advice.split_once(": ").unwrap_or((advice, ""));
        let is_flag = name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
        let value = if value.is_empty() { String::new() } else { format!(" {}", word(value)) };
        is_flag.then(|| format!("{before}--{name}{value}"))
    };
    text.split_inclusive('›').map(|part| reworded(part).unwrap_or(part.into())).collect()
}

/// One word that a shell reads as this text.
fn word(text: &str) -> String {
    match text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.,".contains(&byte)) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', "'\\''")),
    }
}
