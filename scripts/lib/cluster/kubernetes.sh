# A Kubernetes control plane, and one node beside it.
# shellcheck shell=bash

# On the bridge that the pods join. Nothing outside the sandbox can reach it.
NODE_IP=10.244.0.1
PKI=/run/pki

start_control_plane() {
  local token
  mkdir "$PKI"
  token=$(openssl rand -hex 16)
  echo "$token,admin,admin,system:masters" >"$PKI/tokens"
  openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=cluster -addext subjectAltName=IP:127.0.0.1 \
    -keyout "$PKI/key" -out "$PKI/certificate" 2>/dev/null

  serve etcd --data-dir /run/etcd --listen-client-urls http://127.0.0.1:2379 --listen-peer-urls http://127.0.0.1:2380 \
    --advertise-client-urls http://127.0.0.1:2379
  serve kube-apiserver --etcd-servers http://127.0.0.1:2379 --bind-address 127.0.0.1 --advertise-address 127.0.0.1 \
    --endpoint-reconciler-type none --service-cluster-ip-range 10.96.0.0/16 --authorization-mode RBAC \
    --tls-cert-file "$PKI/certificate" --tls-private-key-file "$PKI/key" --token-auth-file "$PKI/tokens" \
    --service-account-issuer cluster --service-account-key-file "$PKI/key" --service-account-signing-key-file "$PKI/key"

  export KUBECONFIG=$PKI/config KUBECACHEDIR=/run/kubectl
  {
    kubectl config set-cluster local --server https://127.0.0.1:6443 --certificate-authority "$PKI/certificate"
    kubectl config set-credentials admin --token "$token"
    kubectl config set-context local --cluster local --user admin
    kubectl config use-context local
  } >/dev/null
  within 120 "the API server" kubectl get --raw /readyz

  local common=(--kubeconfig "$KUBECONFIG" --leader-elect=false --secure-port 0)
  serve kube-controller-manager "${common[@]}" --service-account-private-key-file "$PKI/key" \
    --flex-volume-plugin-dir /run/volume-plugins
  serve kube-scheduler "${common[@]}"
}

start_node() {
  ip link add cni0 type bridge
  ip address add "$NODE_IP/24" dev cni0
  ip link set cni0 up

  # Services have no network of their own, so the node needs some route for them.
  ip route add default dev cni0
  mkdir -p /etc/cni/net.d
  cp "$CONFIG/pods.conflist" /etc/cni/net.d

  serve containerd --config "$CONFIG/containerd.toml"
  within 30 "containerd" ctr version
  serve kubelet --config "$CONFIG/kubelet.yaml" --kubeconfig "$KUBECONFIG" --node-ip "$NODE_IP"

  # By default it would resize the machine's table of connections.
  serve kube-proxy --kubeconfig "$KUBECONFIG" --conntrack-max-per-core 0 --oom-score-adj 0 --cluster-cidr 10.244.0.0/24
  serve coredns -conf "$CONFIG/Corefile"
  within 120 "the node" kubectl wait --for condition=Ready node/node --timeout 1s

  mkdir /var/lib/volume
  kubectl apply --filename "$CONFIG/volume.yaml" >/dev/null
}

load_images() {
  local image
  for image; do docker save "$image" | ctr --namespace k8s.io images import - >/dev/null; done
}

# KEDA's two kinds of object, but not KEDA. KEDA_SCHEMA may name the JSON Schema of its ScaledObject, to check by.
define_keda() {
  kubectl apply --filename "$CONFIG/keda.yaml" >/dev/null
  if [[ -n ${KEDA_SCHEMA:-} ]]; then
    jq '{type: "object", properties: {spec: .properties.spec}} | walk(if type == "object" then
          del(select(.additionalProperties == false).additionalProperties) else . end)
        | [{op: "replace", path: "/spec/versions/0/schema/openAPIV3Schema", value: .}]' "$KEDA_SCHEMA" >/run/keda.json
    kubectl patch crd scaledobjects.keda.sh --type json --patch-file /run/keda.json >/dev/null
  fi

  within 30 "KEDA's definitions" kubectl wait --for condition=Established --filename "$CONFIG/keda.yaml"
}
