# Stride inside a stock Gremlin Server. `stride serve` does not read this file, and none of its guards apply
# here: scripts run as Groovy, so whoever can connect can do all that the server's account can.
# See docs/plugin.md.
host: 127.0.0.1
port: 8182
evaluationTimeout: 30000
channelizer: org.apache.tinkerpop.gremlin.server.channel.WsAndHttpChannelizer
# Stops the server if the database cannot be opened. The default would start without it.
graphManager: org.apache.tinkerpop.gremlin.server.util.CheckedGraphManager
graphs:
  graph: conf/stride.properties
scriptEngines:
  gremlin-groovy:
    plugins:
      io.stridegraph.jsr223.StrideGremlinPlugin: {}
      org.apache.tinkerpop.gremlin.jsr223.ScriptFileGremlinPlugin:
        files: [conf/gremlin-server-init.groovy]
serializers:
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1
    config: {serializeResultToString: true}
