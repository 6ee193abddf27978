package bcsbm.browser;

import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.JavascriptExecutor;
import org.openqa.selenium.WebElement;

/** What Browser shows for one statement. */
record Frame(JavascriptExecutor page, WebElement element) {

    /** A node of a drawn graph. */
    record Circle(String caption, String colour) {}

    boolean isDone() {
        return !element.findElements(By.cssSelector("[data-testid^=cypherFrameSidebar]"))
                        .isEmpty()
                && element.findElements(By.cssSelector("[data-testid=spinner]")).isEmpty()
                && !text().isBlank();
    }

    String text() {
        return element.findElement(By.cssSelector("[data-testid=frameContents]"))
                .getText();
    }

    /** The rows of a table, as text by column name. Strings come without Browser's quotes. */
    List<Map<String, String>> table() {
        return script("""
                const names = [...arguments[0].querySelectorAll('[role=columnheader]')].map(cell => cell.innerText.trim());
                return [...arguments[0].querySelectorAll('[role=row]')]
                    .map(row => [...row.querySelectorAll('[role=cell]')])
                    .filter(cells => cells.length > 0)
                    .map(cells => Object.fromEntries(
                        cells.map((cell, i) => [names[i], cell.innerText.trim().replace(/^"|"$/g, '')])));
                """);
    }

    List<Circle> circles() {
        List<List<String>> nodes = script("""
                return [...arguments[0].querySelectorAll('g.node')].map(node => [
                    [...node.querySelectorAll('text')].map(line => line.textContent.trim()).join(' '),
                    node.querySelector('circle.b-outline').getAttribute('fill')]);
                """);
        return nodes.stream().map(node -> new Circle(node.get(0), node.get(1))).toList();
    }

    /** The caption of each relationship of a drawn graph. */
    List<String> arrows() {
        return script("return [...arguments[0].querySelectorAll('g.relationship text')].map(text => text.textContent)");
    }

    /** Where the nodes are, to tell when the layout has come to rest. */
    String layout() {
        return script("return [...arguments[0].querySelectorAll('g')].map(g => g.getAttribute('transform')).join()");
    }

    void click(String selector) {
        page.executeScript("arguments[0].querySelector(arguments[1]).click()", element, selector);
    }

    @SuppressWarnings("unchecked")
    private <T> T script(String code) {
        return (T) page.executeScript(code, element);
    }
}
