package org.epihelm.report;

import org.epihelm.files.ErrorLog;
import org.epihelm.files.FileException;
import org.epihelm.files.UserFolder;
import org.epihelm.files.data.DataException;
import org.epihelm.model.ProjectException;

/** Words a failure for the user, in the window and on the command line alike. */
public final class Faults {
    private static final ErrorLog LOG = new ErrorLog(UserFolder.path().resolve("errors.log"));

    private Faults() {}

    /** Says whether the user can fix it by changing the input. */
    public static boolean ofInput(Throwable fault) {
        return fault instanceof ProjectException
                || fault instanceof FileException
                || fault instanceof DataException
                || fault instanceof OutOfMemoryError;
    }

    /** Any fault that is not {@linkplain #ofInput of the input} is also logged. */
    public static String explain(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "There is not enough memory for this. Make the input smaller, or give Java more with -Xmx.";
        }
        return ofInput(fault)
                ? String.valueOf(fault.getMessage())
                : "Something went wrong inside EpiHelm, through no fault of yours. Your work is unchanged. "
                        + LOG.record(fault);
    }
}
