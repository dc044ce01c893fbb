//! One screen as a script.

use super::comment;
use crate::dots::hex_bytes;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::rig::{Event, Piece};

pub fn write(project: &Project, module: &Module, screen: usize) -> String {
    let design = &project.screens[screen];
    let mut lines = vec![format!("# {}", comment(&design.name))];
    if module.is_built_in() {
        lines.extend([format!("module {}", module.id()), format!("rom {}", module.rom())]);
    } else {
        lines.push(format!(
            "# Play it with --module and the file of {}, and --rom {}.",
            comment(module.id()),
            module.rom()
        ));
    }
    let spell = |piece: &Piece| match piece {
        Piece::Unicode(text) => text.replace('\\', "\\\\").replace('"', "\\\""),
        Piece::Code(code) => format!("\\x{code:02X}"),
    };
    lines.extend(
        project
            .compile(design, module)
            .all_events(0)
            .into_iter()
            .filter_map(|event| match event {
                Event::Command(bytes) => Some(format!("cmd {}", hex_bytes(bytes))),
                Event::Data(bytes) => Some(format!("data {}", hex_bytes(bytes))),
                Event::Text(pieces) => Some(format!("text \"{}\"", pieces.iter().map(spell).collect::<String>())),
                Event::Chips(chips) => Some(format!("chip {}", chips.id())),
                _ => None,
            }),
    );
    lines.join("\n") + "\n"
}
