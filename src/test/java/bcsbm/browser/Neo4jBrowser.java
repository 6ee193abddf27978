package bcsbm.browser;

import static bcsbm.testing.TestDatabase.LOOPBACK;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Neo4j Browser in headless Chromium, which can reach no host but loopback. */
final class Neo4jBrowser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final By EDITOR = By.cssSelector("[data-testid=activeEditor]");
    private static final By FRAME = By.cssSelector("[data-testid=frame]");

    private final ChromeDriver driver;

    /** Starts Chromium, or skips the calling test if it or its driver is not on the PATH. */
    Neo4jBrowser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser"))
                .addArguments(
                        "--headless",
                        "--window-size=1280,1306",
                        "--user-data-dir=" + profile,
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE " + LOOPBACK,
                        "--no-proxy-server",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-dev-shm-usage",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElseGet(() -> abort("Needs " + names[0] + " on the PATH (Debian: chromium, chromium-driver)"));
    }

    /** Opens Browser and connects, without authentication. */
    void connect(URI address) {
        driver.get(address.toString());
        await("the connection", () -> {
            driver.findElements(By.cssSelector("[data-testid=connect]")).forEach(WebElement::click);
            return driver.findElement(EDITOR).getText().contains("neo4j$");
        });
        // The banner about usage reports, which have nowhere to go here.
        driver.findElements(By.xpath("//*[contains(text(), 'To help make Neo4j Browser better')]/following-sibling::*"))
                .forEach(WebElement::click);
    }

    /** Pastes a statement into the editor, runs it, and gives its frame once it has an outcome. */
    Frame run(String statement) {
        List<WebElement> before = driver.findElements(FRAME);
        enter(statement);
        await("the result of " + statement, () -> {
            WebElement top = driver.findElement(FRAME);
            return !before.contains(top) && new Frame(driver, top).isDone();
        });
        return new Frame(driver, driver.findElement(FRAME));
    }

    private void enter(String text) {
        driver.findElement(EDITOR).findElement(By.className("view-lines")).click();
        driver.executeScript("""
                const data = new DataTransfer();
                data.setData('text/plain', arguments[0]);
                document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData: data, bubbles: true}));
                """, text);
        new Actions(driver)
                .keyDown(Keys.CONTROL)
                .sendKeys(Keys.ENTER)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    /** Waits until a drawn graph has come to rest. */
    void settle(Frame frame) {
        AtomicReference<String> last = new AtomicReference<>("");
        await("the layout", () -> {
            String now = frame.layout();
            return !frame.circles().isEmpty() && now.equals(last.getAndSet(now));
        });
    }

    /** Captions the relationships of a type with a property, by way of the overview beside the graph. */
    void caption(Frame frame, String type, String property) {
        frame.element()
                .findElement(By.cssSelector("[data-testid=property-details-overview-relationship-type-" + type + "]"))
                .click();
        await("the choice of captions", () -> {
            driver.findElement(By.xpath("//a[text()='" + property + "']")).click();
            return !frame.arrows().contains(type);
        });
    }

    void screenshot(Path file) throws IOException {
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    private void await(String what, Supplier<Boolean> condition) {
        try {
            new WebDriverWait(driver, PATIENCE, Duration.ofMillis(200))
                    .ignoring(StaleElementReferenceException.class)
                    .until(ignored -> condition.get());
        } catch (TimeoutException e) {
            throw new AssertionError(
                    "Waited in vain for " + what + ". The page says:\n"
                            + driver.findElement(By.tagName("body")).getText(),
                    e);
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
