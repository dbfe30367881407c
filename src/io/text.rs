//! Showing the user's text without letting it steer a terminal or a viewer.

/// The user's text as a message may show it.
pub(crate) fn excerpt(text: &str) -> String {
    escape(text, 80)
}

/// The first few of the user's names as a message may show them.
pub(crate) fn listing<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    const SHOWN: usize = 12;
    let show = |(place, name): (usize, T)| match place {
        SHOWN => "…".to_owned(),
        _ => format!("`{}`", escape(name.as_ref(), 30)),
    };
    names.into_iter().take(SHOWN + 1).enumerate().map(show).collect::<Vec<_>>().join(", ")
}

pub(crate) fn escape(text: &str, most_characters: usize) -> String {
    let mut shown = String::new();
    for (place, character) in text.chars().enumerate() {
        if place == most_characters {
            shown.push('…');
            break;
        }
        if is_control(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Whether a character acts on the text around it, or may not appear in XML. Joiners are part of a spelling.
pub(crate) fn is_control(character: char) -> bool {
    let steers_text =
        matches!(character, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    character.is_control() || steers_text || matches!(character, '\u{FFFE}' | '\u{FFFF}')
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
