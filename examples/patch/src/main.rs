//! Patches a deployment: gives each live service a second replica, and blanks out the secrets.
//!
//! ```console
//! $ cargo run -p example-patch < examples/patch/deployment.json
//! ```

use std::{
    error::Error,
    io::{self, Read},
};

use serde_json::Value;

mod selectors {
    include!(concat!(env!("OUT_DIR"), "/selectors.rs"));
}

fn patch(deployment: &mut Value) {
    selectors::too_few_replicas::set(deployment, &2.into());
    selectors::secrets::update(deployment, |secret| *secret = "***".into());
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut json = Vec::new();
    io::stdin().read_to_end(&mut json)?;
    let mut deployment = jsonm_runtime::parse_value(&json)?;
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
