//! Patches a deployment: gives each live service a second replica, and blanks out the secrets.
//!
//! ```console
//! $ cargo run -p example-patch < examples/patch/deployment.json
//! ```

use std::io;

use serde_json::Value;

mod selectors {
    include!(concat!(env!("OUT_DIR"), "/selectors.rs"));
}

/// Puts `new` in the place of each node that `locate` finds.
fn replace(document: &mut Value, locate: fn(&Value) -> Vec<(String, &Value)>, new: &Value) {
    // The nodes borrow the document, so keep only their pointers.
    let pointers: Vec<String> = locate(document).into_iter().map(|(pointer, _)| pointer).collect();
    for pointer in pointers {
        // A node is gone if one around it has been replaced.
        if let Some(node) = document.pointer_mut(&pointer) {
            *node = new.clone();
        }
    }
}

fn patch(deployment: &mut Value) {
    replace(deployment, selectors::too_few_replicas::locate, &2.into());
    replace(deployment, selectors::secrets::locate, &"***".into());
}

fn main() -> io::Result<()> {
    let mut deployment = serde_json::from_reader(io::stdin().lock())?;
    patch(&mut deployment);
    println!("{deployment:#}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn only_the_selected_nodes_change() {
        let mut deployment = serde_json::from_str(include_str!("../deployment.json")).unwrap();
        super::patch(&mut deployment);
        let patched = json!({
            "database": { "host": "db", "password": "***" },
            "services": [
                { "name": "api", "stage": "live", "replicas": 2, "secrets": { "tls/key": "***" } },
                { "name": "search", "stage": "live", "replicas": 4 },
                { "name": "preview", "stage": "test", "replicas": 1 }
            ]
        });
        assert_eq!(deployment, patched);
    }
}
