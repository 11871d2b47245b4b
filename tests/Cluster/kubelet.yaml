apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
containerRuntimeEndpoint: unix:///run/containerd/containerd.sock
clusterDNS: [10.244.0.1]
clusterDomain: cluster.local
volumePluginDir: /run/volume-plugins

# Only the sandbox can reach it.
authentication: {anonymous: {enabled: true}, webhook: {enabled: false}}
authorization: {mode: AlwaysAllow}

# It changes no kernel setting, and raises none of its own limits.
protectKernelDefaults: true
oomScoreAdj: 0
maxOpenFiles: 4096
failSwapOn: false

# The disk is the machine's, and an image that is thrown away cannot be pulled again.
imageGCHighThresholdPercent: 100
evictionHard: {memory.available: 100Mi}
