package org.epihelm.app.editor.groups;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.data.CellTable;

/** Asks which sheet of a workbook is meant, in a menu, since a form cannot open another. */
final class SheetMenu {
    private SheetMenu() {}

    /** Calls {@code load} with the sheet: at once and with no name, unless there are several. */
    static void choose(Path file, Node anchor, Consumer<String> load) {
        List<String> sheets = CellTable.sheets(file);
        if (sheets.size() < 2) {
            load.accept("");
            return;
        }
        MenuItem title = new MenuItem("Choose a sheet");
        title.setDisable(true);
        ContextMenu menu = new ContextMenu(title);
        sheets.forEach(sheet -> menu.getItems().add(Widgets.plainItem(sheet, () -> load.accept(sheet))));
        menu.show(anchor, Side.TOP, 0, 0);
    }
}
