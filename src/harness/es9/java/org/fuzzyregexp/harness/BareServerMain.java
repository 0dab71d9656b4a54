package org.fuzzyregexp.harness;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.core.IOUtils;
import org.elasticsearch.env.Environment;
import org.elasticsearch.node.InternalSettingsPreparer;
import org.elasticsearch.node.Node;
import org.elasticsearch.plugins.PluginsLoader;

/** The process that {@link BareServer} starts: a node whose home is the working folder. */
final class BareServerMain {
  private BareServerMain() {}

  public static void main(String[] args) throws Exception {
    Path home = Path.of("").toAbsolutePath();
    Settings settings = Settings.builder().put("path.home", home).build();
    LogConfigurator.registerErrorListener();
    LogConfigurator.configureESLogging();
    Environment environment =
        InternalSettingsPreparer.prepareEnvironment(
            settings, Map.of(), home.resolve("config"), () -> "bare");
    LogConfigurator.setNodeName(Node.NODE_NAME_SETTING.get(environment.settings()));
    LogConfigurator.configure(environment, /* useConsole= */ true);
    PluginsLoader plugins =
        PluginsLoader.createPluginsLoader(
            PluginsLoader.loadModulesBundles(environment.modulesDir(), false),
            PluginsLoader.loadPluginsBundles(environment.pluginsDir(), false),
            Map.of(),
            /* withServerExports= */ false);
    Node node = new Node(environment, plugins);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> IOUtils.closeWhileHandlingException(node)));
    node.start();
    new CountDownLatch(1).await();
  }
}
