package org.epihelm.app.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.event.ActionEvent;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.app.state.LatestJob;
import org.epihelm.app.state.Threads;
import org.epihelm.app.widget.Overlay;

/** Covers the window with a progress bar while something is worked out in the background. */
@Internal
public final class Waiting {
    private Waiting() {}

    /** Returns nothing if the user cancels, or if the work fails, which {@code failed} then hears of. */
    public static <T> Optional<T> on(
            Overlay overlay, Threads threads, String title, Function<Meter, T> work, Consumer<String> failed) {
        LatestJob job = new LatestJob(threads);
        ProgressBar bar = new ProgressBar();
        bar.setPrefWidth(320);
        bar.progressProperty().bind(job.progress());
        VBox card = new VBox(bar);
        List<T> outcome = new ArrayList<>();
        job.submit(work, outcome::add, failed);
        Subscription closing = job.busy().subscribe(() -> card.fireEvent(new ActionEvent()));
        overlay.ask(title, card, "Cancel");
        closing.unsubscribe();
        job.cancel();
        return outcome.stream().findFirst();
    }

    /** Waits while something is under way. Returns false if the user cancelled. */
    public static boolean whileTrue(Overlay overlay, String title, ReadOnlyBooleanProperty busy) {
        if (busy.get()) {
            ProgressBar bar = new ProgressBar();
            bar.setPrefWidth(320);
            VBox card = new VBox(bar);
            Subscription closing = busy.subscribe(() -> card.fireEvent(new ActionEvent()));
            overlay.ask(title, card, "Cancel");
            closing.unsubscribe();
        }
        return !busy.get();
    }
}
