package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.RequestContext;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;

/** Reads a multipart form. A file under any name that is no field's is the submission. */
final class FormFields {
    /** A part's headers hold its file's name, which may be long and in any script. */
    private static final int LONGEST_HEADERS = 8 << 10;

    private FormFields() {}

    static boolean isForm(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/");
    }

    static FileItemIterator parts(RequestContext form) throws IOException {
        var parser = new FileUpload();
        parser.setHeaderEncoding("UTF-8");
        parser.setPartHeaderSizeMax(LONGEST_HEADERS);
        return parser.getItemIterator(form);
    }

    static Fields read(HttpServletRequest request, byte[] body, List<String> known) {
        var fields = new Fields(known);
        try {
            FileItemIterator parts = parts(new ServletRequestContext(request) {
                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(body);
                }
            });
            while (parts.hasNext()) {
                FileItemStream part = parts.next();
                boolean upload = !part.isFormField() && !known.contains(part.getFieldName());
                fields.add(
                        upload ? Bodies.SUBMISSION : part.getFieldName(),
                        Fields.Type.TEXT,
                        part.openStream().readAllBytes());
            }
            return fields;
        } catch (IOException | IllegalArgumentException e) {
            throw new ProblemException(HttpStatus.BAD_REQUEST, "The body is not a whole multipart/form-data form.");
        }
    }
}
