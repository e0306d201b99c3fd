# Connects the console to a server: `:remote connect tinkerpop.server conf/remote.yaml`, then `:remote console`.
hosts: [localhost]
port: 8182
#username: ada
#password: secret
#connectionPool: {enableSsl: true}
serializer:
  className: org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1
  config: {serializeResultToString: true}
