//! Parses two configurations with the code of their JSON Schema.
//!
//! ```console
//! $ cargo run -p example-schema
//! ```

use schemas::service::{self, Storage};

mod schemas {
    include!(concat!(env!("OUT_DIR"), "/schemas.rs"));
}

fn main() -> Result<(), jsonm_runtime::Error> {
    let service = service::from_slice(include_bytes!("../samples/valid.json"))?;
    println!("{} listens on port {}", service.name, service.port);
    match service.storage {
        Storage::Disk(disk) => println!("and keeps its data in {}", disk.path),
        Storage::Memory(memory) => println!("and keeps {} MB in memory", memory.megabytes),
    }

    for error in service::errors_slice(include_bytes!("../samples/invalid.json")) {
        println!("refused: {error}");
    }
    Ok(())
}
