//! Takes a game's commands apart with captures.

use serde_json::{Value, json};

mod patterns;

fn describe(command: &Value) -> Option<String> {
    if let Some(found) = patterns::r#move::captures(command) {
        let (piece, steps) = (found.piece, &found.steps);
        return Some(format!("{piece} takes {} steps to {}", steps.len(), steps.last()?));
    }
    let found = patterns::say::captures(command)?;
    Some(match found.to {
        Some(listener) => format!("{} is whispered to {listener}", found.text),
        None => format!("{} is said aloud", found.text),
    })
}

fn main() {
    let commands = [
        json!(["move", "knight", [2, 3], [4, 4]]),
        json!(["say", "check", { "to": "white", "volume": 1 }]),
        json!(["move", "rook"]),
    ];
    for command in commands {
        println!("{}", describe(&command).unwrap_or_else(|| format!("{command} is no command")));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn captures_hold_values_lists_and_optional_values() {
        let described = |command| describe(&command).unwrap();
        let moved = described(json!(["move", "knight", [2, 3], [4, 4]]));
        assert_eq!(moved, r#""knight" takes 2 steps to [4,4]"#);
        let whispered = described(json!(["say", "hi", { "to": "white" }]));
        assert_eq!(whispered, r#""hi" is whispered to "white""#);
        assert_eq!(described(json!(["say", "hi", {}])), r#""hi" is said aloud"#);
    }

    #[test]
    fn other_shapes_are_no_commands() {
        assert_eq!(describe(&json!(["move", "rook"])), None);
        assert_eq!(describe(&json!(["say", "hi", { "to": 7 }])), None);
    }
}
